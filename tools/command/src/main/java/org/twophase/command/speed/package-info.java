/**
 * The planner's benchmarks: against a general solver, after a change, and as networks grow. Each
 * solve is a {@code Trial} in a JVM of its own, as it is for a user and for the controller.
 */
package org.twophase.command.speed;

/**
 * The {@code twophase-*} commands of ONOS's shell. Each asks the service, and prints its answer.
 */
package org.twophase.cli;

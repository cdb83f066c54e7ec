/** Gets a plan from the solver, which runs outside ONOS's JVM. */
package org.twophase.controller.solve;

/**
 * Chooses the circuits to light in a network of two layers (thesis §2.2.1, §4.1.2 and §6.1).
 *
 * <p>A lit circuit cannot lend its wavelength to another pair of routers, so all protections come
 * down to one rule: in each covered failure, the circuits that survive between two routers must
 * hold what those two then exchange. {@code CircuitProgram} states that, {@code Relaxation} solves
 * it for circuits of any size, and {@code Rounding} for whole ones.
 */
package org.twophase.solve.optical;

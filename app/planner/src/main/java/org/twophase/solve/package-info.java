/**
 * Finds the plan with the highest throughput. {@link org.twophase.solve.Planner} is the way in.
 *
 * <p>Inside, routers and arcs go by number and amounts are arrays. Only {@code LinearProgram}
 * touches OR-Tools, so all else loads without it.
 */
package org.twophase.solve;

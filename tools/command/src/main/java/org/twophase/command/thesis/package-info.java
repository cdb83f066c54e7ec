/**
 * {@code twophase thesis}: computes the tables of S. Sengupta, <i>Efficient and Robust Routing of
 * Highly Variable Traffic</i> (MIT, 2005), and sets them beside the published figures.
 *
 * <p>{@code Tables} says what each row is and what was published. {@code Backbone} solves one map,
 * each scheme once and only if a chosen table needs it.
 */
package org.twophase.command.thesis;

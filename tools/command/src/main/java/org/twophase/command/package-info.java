/**
 * The {@code twophase} command: its options, and what it prints.
 *
 * <p>The exit status is 0 when done, 1 when a claim does not hold or a request cannot be met, and 2
 * for bad input or usage. With {@code --json}, standard output is always one JSON object.
 */
package org.twophase.command;

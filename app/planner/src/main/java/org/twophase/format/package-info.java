/**
 * Networks, hoses, plans and options as files and as JSON.
 *
 * <p>Input that cannot be used ends in a {@link org.twophase.format.BadInputException} that says
 * what is wrong, where, and what to do. Nothing ambiguous is guessed.
 */
package org.twophase.format;

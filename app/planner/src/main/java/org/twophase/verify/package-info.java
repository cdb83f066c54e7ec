/**
 * The independent check of a plan, or of the routes that installed rules give: the most that any
 * traffic matrix within the hoses can put on each link.
 *
 * <p>It shares no code with the solvers, so that a fault in one cannot hide a fault in the other.
 */
package org.twophase.verify;

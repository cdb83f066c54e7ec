/**
 * What is planned for: routers with their hoses, and the links between them.
 *
 * <p>All values are immutable, and check themselves when made. Rates are in Mbit/s.
 */
package org.twophase.network;

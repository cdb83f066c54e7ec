/**
 * Two-phase routing beside other schemes: by the throughput that each guarantees ({@link
 * org.twophase.compare.Comparison}), and by the loads that measured traffic puts on the links.
 */
package org.twophase.compare;

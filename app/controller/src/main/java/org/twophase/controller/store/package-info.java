/**
 * What the nodes of a cluster share, and a restart must not lose: versioned JSON records in ONOS's
 * consistent maps. Only the holder of the {@link org.twophase.controller.store.Lease} changes the
 * ledger and the plans.
 */
package org.twophase.controller.store;

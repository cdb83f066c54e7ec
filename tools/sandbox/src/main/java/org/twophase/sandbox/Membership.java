package org.twophase.sandbox;

import org.jspecify.annotations.Nullable;

/**
 * What all nodes of one sandbox are told alike.
 *
 * @param openFlowPort the port in ONOS's settings; the agent binds each node's own in its place
 * @param storage none for a single node
 */
record Membership(int openFlowPort, @Nullable Storage storage) {}

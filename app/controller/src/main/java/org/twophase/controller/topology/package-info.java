/**
 * From what ONOS has discovered, and the configuration, to the network that is planned for and the
 * addresses at its edge.
 */
package org.twophase.controller.topology;

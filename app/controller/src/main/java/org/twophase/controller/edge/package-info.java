/**
 * What lets unmodified hosts use the backbone: ARP and neighbour discovery in both directions, and
 * ping to a gateway.
 */
package org.twophase.controller.edge;

/** What lets unmodified hosts use the backbone: ARP in both directions, and ping to a gateway. */
package org.twophase.controller.edge;

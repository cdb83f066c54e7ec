package org.twophase.command.thesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;

/** The transformation of §4.1.2, which parts each node into a router and an optical switch. */
final class AccessLinks {
  private AccessLinks() {}

  /**
   * Moves the links to the switches, and joins each router to its switch by a fraction of the
   * capacity of that switch's links. Only the routers, which keep their names, may be
   * intermediates.
   */
  static Network of(Network network, double fraction) {
    List<Link> links = new ArrayList<>();
    Map<String, Double> linksMbps = new HashMap<>();
    for (Link link : network.links()) {
      links.add(
          Link.builder(link.id(), switchOf(link.from()), switchOf(link.to()), link.capacityMbps())
              .build());
      linksMbps.merge(link.from(), link.capacityMbps(), Double::sum);
      linksMbps.merge(link.to(), link.capacityMbps(), Double::sum);
    }
    Map<String, Hose> hoses = new LinkedHashMap<>(network.hoses());
    for (String router : network.routers()) {
      String own = switchOf(router);
      hoses.put(own, Hose.none());
      links.add(
          Link.builder(own, router, own, fraction * linksMbps.getOrDefault(router, 0.0)).build());
    }
    return Network.of(hoses, links);
  }

  private static String switchOf(String router) {
    return "switch of " + router;
  }
}

package org.twophase.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DirectedMultigraph;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Phase;

/**
 * A network in which routers that free arcs join are one router, with the sum of their hoses.
 *
 * <p>Direct routing does at least as well on it: average the routes between two groups' routers, by
 * their hoses, and every matrix between the groups is one that the whole network had to carry. So
 * its bound holds for the whole network. If the free arcs are those that have no price in two-phase
 * routing, few routers are left, and yet the bound often meets the two-phase throughput.
 */
final class Contraction {
  /** An arc is free if its part of the worth of all capacity is below this. */
  private static final double FREE = 1e-7;

  private Contraction() {}

  /** The prices are per Mbit/s of each arc. */
  static Network of(Topology topology, double[] prices) {
    double[] worths =
        topology
            .arcNumbers()
            .mapToDouble(arc -> prices[arc] * topology.capacityMbps[arc])
            .toArray();
    double total = topology.arcNumbers().mapToDouble(arc -> worths[arc]).sum();
    Graph<Integer, Integer> free = new DirectedMultigraph<>(null, null, false);
    topology.routerNumbers().forEach(free::addVertex);
    topology
        .arcNumbers()
        .filter(arc -> worths[arc] < FREE * total)
        .forEach(arc -> free.addEdge(topology.tail[arc], topology.head[arc], arc));

    Map<String, Hose> hoses = new LinkedHashMap<>();
    Map<Integer, String> groups = new HashMap<>();
    for (Set<Integer> group :
        new KosarajuStrongConnectivityInspector<>(free).stronglyConnectedSets()) {
      String name = String.valueOf(hoses.size());
      group.forEach(router -> groups.put(router, name));
      hoses.put(name, Hose.of(sum(topology, Phase.ONE, group), sum(topology, Phase.TWO, group)));
    }
    Map<List<String>, Double> capacities = new LinkedHashMap<>();
    for (int arc = 0; arc < worths.length; arc++) {
      String from = requireNonNull(groups.get(topology.tail[arc]));
      String to = requireNonNull(groups.get(topology.head[arc]));
      if (!from.equals(to)) {
        capacities.merge(List.of(from, to), topology.capacityMbps[arc], Double::sum);
      }
    }
    List<Link> links = new ArrayList<>();
    capacities.forEach(
        (ends, mbps) ->
            links.add(
                Link.builder(ends.toString(), ends.get(0), ends.get(1), mbps)
                    .directed(true)
                    .build()));
    return Network.of(hoses, links);
  }

  private static double sum(Topology topology, Phase phase, Set<Integer> group) {
    return group.stream().mapToDouble(router -> topology.hoseMbps(phase, router)).sum();
  }
}

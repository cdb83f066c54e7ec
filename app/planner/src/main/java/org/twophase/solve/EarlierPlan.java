package org.twophase.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Arc;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * What a topology can still use of a plan that was made for some other: the intermediates that are
 * possible, and the tunnels whose links are there and that pass through no drained router.
 */
final class EarlierPlan {
  /** Those that are left, scaled to sum to 1. There may be none. */
  final Map<Integer, Double> ratios = new LinkedHashMap<>();

  /** Of a Mbit/s on each arc. None is negative. */
  final double[] prices;

  private final Topology topology;

  /** By {@link #key}, each path's share. */
  private final Map<Long, Map<List<Integer>, Double>> paths = new HashMap<>();

  /** Nothing is known. */
  EarlierPlan(Topology topology) {
    this.topology = topology;
    prices = new double[topology.arcs.size()];
  }

  EarlierPlan(Topology topology, List<Integer> intermediates, Plan plan) {
    this(topology);
    plan.splitRatios()
        .forEach(
            (name, ratio) -> {
              int router = topology.routers.indexOf(name);
              if (ratio > 0 && intermediates.contains(router)) {
                ratios.put(router, ratio);
              }
            });
    scaleToOne(ratios);
    Map<Arc, Integer> numbers = new HashMap<>();
    topology.arcs.forEach(arc -> numbers.put(arc, numbers.size()));
    for (int arc = 0; arc < prices.length; arc++) {
      prices[arc] = Math.max(0, plan.prices().getOrDefault(topology.arcs.get(arc), 0.0));
    }
    plan.tunnels().forEach(tunnel -> add(tunnel, numbers));
    paths.values().forEach(EarlierPlan::scaleToOne);
  }

  /** The paths between a router and an intermediate, with shares that sum to 1, or none. */
  Map<List<Integer>, Double> paths(Phase phase, int router, int intermediate) {
    return paths.getOrDefault(key(phase, router, intermediate), Map.of());
  }

  /** The arcs' loads if all hoses take these paths in one phase, or else the shortest. */
  double[] loadMbps(Phase phase, int intermediate) {
    Tree shortest = topology.tree(phase, intermediate, topology.length);
    double[] load = new double[topology.arcs.size()];
    for (int router = 0; router < topology.routers.size(); router++) {
      Map<List<Integer>, Double> known = paths(phase, router, intermediate);
      for (Map.Entry<List<Integer>, Double> path :
          (known.isEmpty() ? Map.of(shortest.path(router), 1.0) : known).entrySet()) {
        for (int arc : path.getKey()) {
          load[arc] += path.getValue() * topology.hoseMbps(phase, router);
        }
      }
    }
    return load;
  }

  private void add(Tunnel tunnel, Map<Arc, Integer> numbers) {
    List<Integer> path = new ArrayList<>();
    for (Arc arc : tunnel.path().arcs()) {
      Integer number = numbers.get(arc);
      if (number == null || (!path.isEmpty() && topology.drained.get(topology.tail[number]))) {
        return;
      }
      path.add(number);
    }
    int from = topology.tail[path.get(0)];
    int to = topology.head[path.get(path.size() - 1)];
    if (tunnel.share() > 0) {
      paths
          .computeIfAbsent(
              tunnel.phase() == Phase.ONE ? key(Phase.ONE, from, to) : key(Phase.TWO, to, from),
              key -> new LinkedHashMap<>())
          .merge(path, tunnel.share(), Double::sum);
    }
  }

  private long key(Phase phase, int router, int intermediate) {
    return 2 * ((long) router * topology.routers.size() + intermediate) + phase.number();
  }

  /** It leaves alone what is off by rounding only, so that a plan that is kept is the same. */
  private static <T> void scaleToOne(Map<T, Double> shares) {
    double sum = 0;
    for (double share : shares.values()) {
      sum += share;
    }
    if (Math.abs(sum - 1) > 1e-12) {
      double whole = sum;
      shares.replaceAll((key, share) -> share / whole);
    }
  }
}

package org.twophase.solve;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Arc;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * Turns a two-phase plan into direct routing of the same throughput.
 *
 * <p>What an ingress puts on an arc in phase 1, and an egress in phase 2, are allowances that fit
 * the arc (see {@link PairRouting}). With the spare capacity dealt out too, each pair takes the
 * shortest flow within its two allowances, by successive shortest paths. Most then pass no
 * intermediate. A pair whose flow would exceed a limit keeps those of its planned ways that do not.
 */
final class Shortcuts {
  private static final double ROUNDING = 1e-12;

  private final Topology topology;
  private final Plan plan;
  private final int arcs;
  private final Map<Arc, Integer> arcNumbers = new HashMap<>();

  /** By phase, router and arc. */
  private final double[][][] allowances;

  private Shortcuts(Topology topology, Plan plan) {
    this.topology = topology;
    this.plan = plan;
    arcs = topology.arcs.size();
    topology.arcs.forEach(arc -> arcNumbers.put(arc, arcNumbers.size()));
    allowances = new double[2][topology.routers.size()][arcs];
  }

  static PairRouting of(Topology topology, Plan plan) {
    Shortcuts shortcuts = new Shortcuts(topology, plan);
    shortcuts.allow();
    PairRouting routing = new PairRouting(topology, new ArcTrunks(topology));
    for (int from = 0; from < topology.routers.size(); from++) {
      for (int arc = 0; arc < shortcuts.arcs; arc++) {
        routing.allow(arc, from, shortcuts.allowances[0][from][arc]);
      }
      for (int to = 0; to < topology.routers.size(); to++) {
        for (Map.Entry<List<Integer>, Double> path : shortcuts.paths(from, to).entrySet()) {
          routing.addRoute(from, to, path.getKey(), path.getValue());
        }
      }
    }
    return routing.complete();
  }

  private Map<List<Integer>, Double> paths(int from, int to) {
    if (!topology.hasTraffic(from, to)) {
      return Map.of();
    }
    Map<List<Integer>, Double> shortest = PairPaths.decompose(topology, from, to, flow(from, to));
    return shortest.keySet().stream().allMatch(this::keepsToLimits)
        ? shortest
        : Maps.filterKeys(
            asPlanned(topology.routers.get(from), topology.routers.get(to)), this::keepsToLimits);
  }

  private boolean keepsToLimits(List<Integer> path) {
    return topology.policy.limits.stream().allMatch(limit -> limit.along(path) <= limit.most);
  }

  /** A pair's ways through the intermediates, without their loops. */
  private Map<List<Integer>, Double> asPlanned(String from, String to) {
    Map<List<Integer>, Double> paths = new LinkedHashMap<>();
    for (Map.Entry<String, Double> via : plan.splitRatios().entrySet()) {
      for (Map.Entry<List<Arc>, Double> first : legs(Phase.ONE, from, via.getKey())) {
        for (Map.Entry<List<Arc>, Double> second : legs(Phase.TWO, via.getKey(), to)) {
          paths.merge(
              withoutLoops(Iterables.concat(first.getKey(), second.getKey())),
              via.getValue() * first.getValue() * second.getValue(),
              Double::sum);
        }
      }
    }
    return paths;
  }

  private List<Map.Entry<List<Arc>, Double>> legs(Phase phase, String from, String to) {
    return from.equals(to)
        ? List.of(Map.entry(List.of(), 1.0))
        : Lists.transform(
            plan.tunnels(phase, from, to),
            tunnel -> Map.entry(tunnel.path().arcs(), tunnel.share()));
  }

  private List<Integer> withoutLoops(Iterable<Arc> way) {
    List<Integer> path = new ArrayList<>();
    for (Arc step : way) {
      int arc = requireNonNull(arcNumbers.get(step));
      path.add(arc);
      int loop = Iterables.indexOf(path, earlier -> topology.tail[earlier] == topology.head[arc]);
      if (loop >= 0) {
        path.subList(loop, path.size()).clear();
      }
    }
    return path;
  }

  private void allow() {
    Map<String, Integer> numbers = Maps.toMap(topology.routers, topology.routers::indexOf);
    double[] spareMbps =
        Arrays.stream(topology.capacityMbps).map(mbps -> mbps / plan.throughput()).toArray();
    for (Tunnel tunnel : plan.tunnels()) {
      boolean first = tunnel.phase() == Phase.ONE;
      int router = requireNonNull(numbers.get(first ? tunnel.from() : tunnel.to()));
      double share =
          tunnel.share()
              * plan.splitRatios().getOrDefault(first ? tunnel.to() : tunnel.from(), 0.0);
      for (Arc step : tunnel.path().arcs()) {
        int arc = requireNonNull(arcNumbers.get(step));
        allowances[first ? 0 : 1][router][arc] += share;
        spareMbps[arc] -= share * topology.hoseMbps(tunnel.phase(), router);
      }
    }
    if (topology.policy.costShares.isEmpty()) {
      spend(spareMbps);
    }
  }

  /**
   * From the smallest hose up, gives routers a whole allowance on their shortest tree's arcs. Parts
   * of one would split more pairs.
   */
  private void spend(double[] spareMbps) {
    for (Phase phase : Phase.values()) {
      Phase outwards = phase == Phase.ONE ? Phase.TWO : Phase.ONE;
      List<Integer> routers = topology.routerNumbers().boxed().collect(toList());
      routers.sort(comparingDouble(router -> topology.hoseMbps(phase, router)));
      for (int router : routers) {
        double[] allowed = allowances[phase.number() - 1][router];
        Tree tree = topology.tree(outwards, router, topology.length);
        for (int arc :
            topology
                .routerNumbers()
                .boxed()
                .flatMap(at -> tree.path(at).stream())
                .collect(toList())) {
          double mbps = Math.max(0, 1 - allowed[arc]) * topology.hoseMbps(phase, router);
          if (mbps <= spareMbps[arc]) {
            spareMbps[arc] -= mbps;
            allowed[arc] = Math.max(1, allowed[arc]);
          }
        }
      }
    }
  }

  private double[] flow(int from, int to) {
    double[] room = new double[2 * arcs];
    for (int arc = 0; arc < arcs; arc++) {
      room[arc] = allowances[0][from][arc] + allowances[1][to][arc];
    }
    double[] potential = new double[topology.routers.size()];
    double left = 1;
    while (left > ROUNDING) {
      Dijkstra.Reach reach = topology.residual.from(from, reducedLengths(room, potential));
      if (reach.lastArc[to] == Tree.NO_ARC) {
        break;
      }
      Arrays.setAll(
          potential, at -> potential[at] + Math.min(reach.distance[at], reach.distance[to]));
      double amount = left;
      for (int at = to; at != from; at = start(reach.lastArc[at])) {
        amount = Math.min(amount, room[reach.lastArc[at]]);
      }
      for (int at = to; at != from; at = start(reach.lastArc[at])) {
        room[reach.lastArc[at]] -= amount;
        room[(reach.lastArc[at] + arcs) % room.length] += amount;
      }
      left -= amount;
    }
    return Arrays.copyOfRange(room, arcs, 2 * arcs);
  }

  /** Of the arcs that have room and, numbered after them, the reverses of those that have flow. */
  private double[] reducedLengths(double[] room, double[] potential) {
    double[] reduced = new double[room.length];
    for (int arc = 0; arc < arcs; arc++) {
      double length =
          topology.length[arc] + potential[topology.tail[arc]] - potential[topology.head[arc]];
      reduced[arc] = room[arc] > ROUNDING ? Math.max(0, length) : Double.POSITIVE_INFINITY;
      reduced[arcs + arc] =
          room[arcs + arc] > ROUNDING ? Math.max(0, -length) : Double.POSITIVE_INFINITY;
    }
    return reduced;
  }

  private int start(int residualArc) {
    return residualArc < arcs ? topology.tail[residualArc] : topology.head[residualArc - arcs];
  }
}

package org.twophase.solve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * Each pair's routes and each trunk's paths, with shares, and the throughput that they guarantee.
 *
 * <p>Give each ingress and each egress an allowance on a trunk, so that a pair's two cover its
 * share there. No matrix then loads the trunk beyond the sum of the hoses times their allowances.
 * The solver sets those of the ingresses, and those of the egresses are worked out here, so the
 * throughput holds whatever the solver's rounding errors.
 */
final class PairRouting {
  /** A share below this is a solver's rounding error. */
  private static final double DUST = 1e-9;

  private final Topology topology;
  private final Trunks trunks;
  private final int routers;
  private final List<List<Integer>> shortestPaths;
  private final Map<Integer, Map<List<Integer>, Double>> routes = new TreeMap<>();
  private final Map<Integer, Map<List<Integer>, Double>> paths = new HashMap<>();
  private final Map<Integer, double[]> ingressAllowances = new HashMap<>();

  /** Takes one of a pair's routes. */
  interface RouteVisitor {
    void visit(int from, int to, List<Integer> route, double share);
  }

  PairRouting(Topology topology, Trunks trunks) {
    this.topology = topology;
    this.trunks = trunks;
    routers = topology.routers.size();
    shortestPaths = trunks.paths(topology.length);
  }

  /** Each trunk's length on its shortest path. */
  double[] lengths() {
    return Trunks.prices(shortestPaths, topology.length);
  }

  /** Adds to a route's amount, in any scale. */
  void addRoute(int from, int to, List<Integer> route, double amount) {
    add(routes, from * routers + to, route, amount);
  }

  void addPath(int trunk, List<Integer> path, double amount) {
    add(paths, trunk, path, amount);
  }

  void allow(int trunk, int ingress, double share) {
    ingressAllowances.computeIfAbsent(trunk, key -> new double[routers])[ingress] += share;
  }

  /** Gives each pair that has no route its shortest, and turns amounts into shares. */
  PairRouting complete() {
    double[] lengths = lengths();
    for (int pair = 0; pair < routers * routers; pair++) {
      int from = pair / routers;
      int to = pair % routers;
      if (from != to && !routes.containsKey(pair)) {
        trunks.route(from, to, lengths).ifPresent(route -> addRoute(from, to, route, 1));
      }
    }
    routes.values().forEach(PairRouting::normalize);
    paths.values().forEach(PairRouting::normalize);
    return this;
  }

  boolean joins(int from, int to) {
    return routes.containsKey(from * routers + to);
  }

  void forEachRoute(RouteVisitor visitor) {
    routes.forEach(
        (pair, shares) ->
            shares.forEach(
                (route, share) -> visitor.visit(pair / routers, pair % routers, route, share)));
  }

  Map<List<Integer>, Double> paths(int trunk) {
    return paths.getOrDefault(trunk, Map.of(shortestPaths.get(trunk), 1.0));
  }

  double throughput() {
    Map<Integer, double[]> egressAllowances = new TreeMap<>();
    routes.forEach(
        (pair, shares) -> cover(pair / routers, pair % routers, shares, egressAllowances));
    double[] loadMbps = new double[topology.arcs.size()];
    egressAllowances.forEach(
        (trunk, allowances) -> {
          double mbps = mbps(Phase.ONE, ingressAllowances(trunk)) + mbps(Phase.TWO, allowances);
          paths(trunk).forEach((path, share) -> path.forEach(arc -> loadMbps[arc] += share * mbps));
        });
    double cost =
        topology
            .arcNumbers()
            .mapToDouble(arc -> loadMbps[arc] * topology.policy.costShare(arc))
            .sum();
    return 1 / Math.max(cost, topology.congestion(loadMbps));
  }

  Plan plan(double upperBound) {
    return trunks.plan(this).throughput(throughput()).upperBound(upperBound).build();
  }

  private void cover(
      int from,
      int to,
      Map<List<Integer>, Double> shares,
      Map<Integer, double[]> egressAllowances) {
    if (!topology.hasTraffic(from, to)) {
      return;
    }
    Map<Integer, Double> byTrunk = new HashMap<>();
    shares.forEach(
        (route, share) -> route.forEach(trunk -> byTrunk.merge(trunk, share, Double::sum)));
    byTrunk.forEach(
        (trunk, share) -> {
          double[] allowances = egressAllowances.computeIfAbsent(trunk, key -> new double[routers]);
          allowances[to] = Math.max(allowances[to], share - ingressAllowances(trunk)[from]);
        });
  }

  private double[] ingressAllowances(int trunk) {
    return ingressAllowances.computeIfAbsent(trunk, key -> new double[routers]);
  }

  private double mbps(Phase phase, double[] allowances) {
    return topology
        .routerNumbers()
        .mapToDouble(at -> allowances[at] * topology.hoseMbps(phase, at))
        .sum();
  }

  private static void add(
      Map<Integer, Map<List<Integer>, Double>> amounts,
      int owner,
      List<Integer> way,
      double amount) {
    if (amount > 0) {
      amounts.computeIfAbsent(owner, key -> new LinkedHashMap<>()).merge(way, amount, Double::sum);
    }
  }

  private static void normalize(Map<List<Integer>, Double> amounts) {
    double dust = DUST * sum(amounts);
    amounts.values().removeIf(amount -> amount < dust);
    double sum = sum(amounts);
    amounts.replaceAll((way, amount) -> amount / sum);
  }

  private static double sum(Map<List<Integer>, Double> amounts) {
    return amounts.values().stream().mapToDouble(amount -> amount).sum();
  }
}

package org.twophase.solve;

import java.util.Optional;
import java.util.Set;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * Plans {@link Ratios#PER_PAIR} and {@link Ratios#DIRECT}.
 *
 * <p>Both include the best plan with common ratios, which is quick to find and on most backbones
 * cannot be beaten (thesis §5.5). A {@link Contraction} usually proves that with a small program.
 * Only if it does not is the whole program solved, by {@link RouteGeneration}.
 */
final class OwnRatios {
  /** A plan with tunnels for every pair of more routers takes gigabytes. */
  private static final int MAX_ROUTERS = 200;

  private final Network network;
  private final SolveOptions options;
  private final Search search;
  private final Topology topology;
  private final Trunks trunks;
  private Optional<Plan> best = Optional.empty();

  OwnRatios(Network whole, SolveOptions options, Search search) {
    this.network = options.constraints().usable(whole);
    this.options = options;
    this.search = search;
    topology = new Topology(network, options.drained(), Policy.of(network, options.constraints()));
    trunks = options.ratios() == Ratios.DIRECT ? new ArcTrunks(topology) : new PipeTrunks(topology);
  }

  /** Whether the whole program is too large to try. */
  boolean isHeuristic() {
    return !RouteGeneration.suits(topology, trunks);
  }

  Plan solve() {
    search.record(0, cutBound());
    if (options.ratios() == Ratios.DIRECT) {
      offerShortest();
    }
    Constraints.Builder unlimited = Constraints.builder();
    options.constraints().intermediates().ifPresent(unlimited::intermediates);
    options.constraints().maxCost().ifPresent(unlimited::maxCost);
    if ((best.isEmpty() || isOpen()) && offerCommon(unlimited.build()) && isOpen()) {
      boundByContraction(reached());
    }
    if (best.isEmpty()) {
      offerShortest();
    }
    if (isOpen() && !topology.policy.limits.isEmpty()) {
      offerCommon(options.constraints().toBuilder().avoidLinks(Set.of()).build());
    }
    if (isOpen() && !isHeuristic()) {
      RouteGeneration.improve(topology, trunks, reached(), search)
          .ifPresent(routing -> offer(routing.plan(Double.POSITIVE_INFINITY)));
    }
    return best.orElseThrow().toBuilder().upperBound(search.upperBound()).build();
  }

  private boolean isOpen() {
    return reached() < search.goal(1) && !search.outOfTime();
  }

  private double reached() {
    return best.map(Plan::throughput).orElse(0.0);
  }

  private void offer(Plan plan) {
    if (plan.throughput() > reached() * (1 + 1e-9)) {
      best = Optional.of(plan);
      search.record(plan.throughput(), Double.POSITIVE_INFINITY);
    }
  }

  /** Offers each pair's shortest route, or throws an {@link InfeasibleException}. */
  private void offerShortest() {
    if (topology.routers.size() > MAX_ROUTERS) {
      throw new InfeasibleException(
          String.format(
              "the ratios %s need tunnels for every pair, and are limited to %s routers; choose"
                  + " optimal ratios",
              options.ratios().label(), MAX_ROUTERS));
    }
    PairRouting shortest = new PairRouting(topology, trunks).complete();
    requireRoutes(shortest);
    offer(shortest.plan(Double.POSITIVE_INFINITY));
  }

  /** Offers the best plan with common ratios, and returns whether there is one. */
  private boolean offerCommon(Constraints constraints) {
    SolveOptions simpler =
        options.toBuilder().ratios(Ratios.OPTIMAL).constraints(constraints).build();
    Plan common;
    try {
      common = new CommonRatios(network, simpler).sketch(search.part());
    } catch (InfeasibleException e) {
      return false;
    }
    offer(
        options.ratios() == Ratios.DIRECT
            ? Shortcuts.of(topology, common).plan(Double.POSITIVE_INFINITY)
            : common);
    return true;
  }

  private void boundByContraction(double known) {
    Network small =
        Contraction.of(topology, new Baselines(network, search.secondsLeft()).twoPhasePrices());
    Topology groups = new Topology(small, Set.of());
    ArcTrunks arcs = new ArcTrunks(groups);
    if (small.hasTraffic()
        && groups.routers.size() < topology.routers.size()
        && RouteGeneration.suits(groups, arcs)) {
      Search part = search.part();
      RouteGeneration.improve(groups, arcs, known, part);
      search.record(0, part.upperBound());
    }
  }

  /** A router's links must carry all that it can send, and all that it can receive. */
  private double cutBound() {
    double bound = Double.POSITIVE_INFINITY;
    for (Phase phase : Phase.values()) {
      Phase other = phase == Phase.ONE ? Phase.TWO : Phase.ONE;
      for (int router = 0; router < topology.routers.size(); router++) {
        int self = router;
        double partnersMbps =
            topology
                .routerNumbers()
                .filter(at -> at != self)
                .mapToDouble(at -> topology.hoseMbps(other, at))
                .sum();
        double mbps = Math.min(topology.hoseMbps(phase, router), partnersMbps);
        double capacityMbps = 0;
        for (int arc : (phase == Phase.ONE ? topology.leaving : topology.entering)[router]) {
          capacityMbps += topology.capacityMbps[arc];
        }
        bound = mbps > 0 ? Math.min(bound, capacityMbps / mbps) : bound;
      }
    }
    return bound;
  }

  private void requireRoutes(PairRouting shortest) {
    for (int from = 0; from < topology.routers.size(); from++) {
      for (int to = 0; to < topology.routers.size(); to++) {
        if (topology.hasTraffic(from, to) && !shortest.joins(from, to)) {
          throw new InfeasibleException(whyNoRoute(from, to));
        }
      }
    }
  }

  private String whyNoRoute(int from, int to) {
    String ends = " from " + topology.routers.get(from) + " to " + topology.routers.get(to);
    if (!topology.tree(Phase.TWO, from, topology.length).reaches(to)) {
      return Intermediates.whyNone(topology);
    }
    for (Limit limit : topology.policy.limits) {
      if (topology.tree(Phase.TWO, from, limit.weights).distance(to) > limit.most) {
        double longest =
            Budgets.farthest(
                topology,
                Phase.ONE,
                at ->
                    Budgets.farthest(
                        topology,
                        Phase.TWO,
                        topology.tree(Phase.TWO, at, limit.weights)::distance,
                        at),
                -1);
        return "no path"
            + ends
            + " keeps to the "
            + limit
            + (Double.isFinite(longest) ? "; the farthest pair needs " + limit.spell(longest) : "");
      }
    }
    return topology.policy.limits.isEmpty()
        ? "no intermediate that is named lies on a way" + ends + "; name another"
        : "no path" + ends + " keeps to both max-hops and max-delay; loosen one";
  }
}

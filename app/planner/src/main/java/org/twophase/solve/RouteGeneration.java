package org.twophase.solve;

import java.util.List;
import java.util.Optional;

/**
 * The exact method for routes per pair. A {@link PairProgram} chooses among the routes known so
 * far, and each pair offers its cheapest at a blend of the program's prices and the best ones yet.
 * A round takes one search for each pair, and every round proves a bound.
 */
final class RouteGeneration {
  /** The most pairs times usable trunks. Beyond it the program is far too large to solve. */
  private static final long MAX_SIZE = 4_000_000;

  /** The weights of the best prices, which are tried in turn until one finds a column. */
  private static final double[] BLENDS = {0.8, 0.4, 1e-3, 1e-12};

  private final Topology topology;
  private final Trunks trunks;
  private final PairProgram program;
  private final Search search;
  private PairPrices best;
  private double bestBound = Double.POSITIVE_INFINITY;

  private RouteGeneration(Topology topology, Trunks trunks, PairProgram program, Search search) {
    this.topology = topology;
    this.trunks = trunks;
    this.program = program;
    this.search = search;
    best = prices();
  }

  static boolean suits(Topology topology, Trunks trunks) {
    long routers = topology.routers.size();
    return routers * routers * trunks.usable(0, 1).length <= MAX_SIZE;
  }

  /**
   * Searches until the gap is closed, by its own routing or by one that is known, or time is up.
   * Every pair with traffic must have a route.
   *
   * @param known the throughput of a routing that the caller has, which is above 0
   * @return a better routing, if it found one
   */
  static Optional<PairRouting> improve(
      Topology topology, Trunks trunks, double known, Search search) {
    try (PairProgram program = new PairProgram(topology, trunks, known)) {
      RouteGeneration run = new RouteGeneration(topology, trunks, program, search);
      double[] lengths = new PairRouting(topology, trunks).lengths();
      List<List<Integer>> shortest = trunks.paths(topology.length);
      program.pairs.forEach(
          pair ->
              program.offerRoute(
                  pair, trunks.route(pair.from, pair.to, lengths).orElseThrow(), shortest));
      run.offer(run.best);
      while (program.solve(search) && run.extend(known)) {
        search.record(program.throughput(), Double.POSITIVE_INFINITY);
      }
      if (program.throughput() <= known * (1 + 1e-9)) {
        return Optional.empty();
      }
      PairRouting first = program.routing();
      program.preferShort(lengths);
      PairRouting shorter = program.solve(search) ? program.routing() : first;
      return Optional.of(shorter.throughput() >= first.throughput() * (1 - 1e-8) ? shorter : first);
    }
  }

  /** Adds columns that gain. It returns false if none is needed or none is found. */
  private boolean extend(double known) {
    double reached = Math.max(known, program.throughput());
    PairPrices latest = prices();
    for (double blend : BLENDS) {
      if (isCloseEnough(reached) || search.outOfTime()) {
        return false;
      }
      if (offer(best.blend(blend, latest))) {
        return !isCloseEnough(reached);
      }
    }
    return false;
  }

  /** No gap leaves the guarantee in doubt. */
  private boolean isCloseEnough(double reached) {
    return reached >= search.goal(0.9) && (reached >= 1 || search.upperBound() < 1);
  }

  private PairPrices prices() {
    PairPrices prices = program.prices();
    prices.fill(topology, program.pairs, Trunks.prices(trunks.paths(prices.arcs), prices.arcs));
    return prices;
  }

  /** Offers all that is cheapest at these prices, and takes the bound that they prove. */
  private boolean offer(PairPrices prices) {
    List<List<Integer>> paths = trunks.paths(prices.arcs);
    boolean added = program.offerPaths(paths);
    double[] tolls = new double[trunks.count()];
    double cost = 0;
    for (int number = 0; number < program.pairs.size(); number++) {
      PairProgram.Pair pair = program.pairs.get(number);
      for (int i = 0; i < pair.usable.length; i++) {
        tolls[pair.usable[i]] = prices.tolls[number][i];
      }
      List<Integer> route = trunks.route(pair.from, pair.to, tolls).orElseThrow();
      cost += Prices.sum(tolls, route);
      added |= program.offerRoute(pair, route, paths);
    }
    if (prices.worth / cost < bestBound) {
      bestBound = prices.worth / cost;
      best = prices;
      search.record(0, bestBound);
    }
    return added;
  }
}

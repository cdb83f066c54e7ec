package org.twophase.solve;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.plan.Phase;

/**
 * The shortest paths to or from one intermediate in every scenario that reroutes. They are the
 * backups round a failed node, and they bound the cost of any way: none does better than to take
 * the shortest path in each scenario.
 */
final class Reroutes {
  final Prices prices;
  final Phase phase;
  final int intermediate;
  private final Map<Scenario, Tree> trees = new LinkedHashMap<>();

  Reroutes(Prices prices, Phase phase, int intermediate) {
    this.prices = prices;
    this.phase = phase;
    this.intermediate = intermediate;
    for (Scenario scenario : prices.rerouting) {
      if (scenario.silentRouter != intermediate) {
        trees.put(scenario, prices.tree(scenario, phase, intermediate));
      }
    }
  }

  /** The scenarios in which the intermediate is up. */
  Set<Scenario> scenarios() {
    return trees.keySet();
  }

  Tree tree(Scenario scenario) {
    return requireNonNull(trees.get(scenario));
  }

  /** The least that a router's leg can cost in these scenarios. */
  double bound(int router) {
    double bound = 0;
    for (Map.Entry<Scenario, Tree> in : trees.entrySet()) {
      bound += in.getKey().silentRouter == router ? 0 : in.getValue().distance(router);
    }
    return bound;
  }

  /** The paths that take the place of these while a node on them is down. */
  Map<Outage, Map<List<Integer>, Double>> roundNodes(int router, Map<List<Integer>, Double> paths) {
    Map<Outage, Map<List<Integer>, Double>> reroutes = new LinkedHashMap<>();
    trees.forEach(
        (scenario, tree) -> {
          if (scenario.relieves()
              && scenario.silentRouter != router
              && paths.keySet().stream().anyMatch(scenario.outage()::hits)) {
            reroutes.put(scenario.outage(), Way.moved(paths, scenario.outage(), tree.path(router)));
          }
        });
    return reroutes;
  }

  /** What a way for a router's leg costs in all scenarios. */
  double cost(int router, Way way) {
    double cost = sum(prices.fixed, way.paths()) + sum(prices.fixed, way.spare());
    for (Scenario scenario : scenarios()) {
      if (scenario.silentRouter != router) {
        cost += sum(prices.in(scenario), way.during(scenario.outage()));
      }
    }
    return cost;
  }

  private static double sum(double[] arcPrices, Map<List<Integer>, Double> paths) {
    double sum = 0;
    for (Map.Entry<List<Integer>, Double> path : paths.entrySet()) {
      sum += path.getValue() * Prices.sum(arcPrices, path.getKey());
    }
    return sum;
  }
}

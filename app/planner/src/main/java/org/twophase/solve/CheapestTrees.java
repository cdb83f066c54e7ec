package org.twophase.solve;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.twophase.plan.Phase;
import org.twophase.solve.LinearProgram.Optimum;

/**
 * The cheapest way to carry all hoses once, with split ratios that all pairs share.
 *
 * <p>Where links have no limit, it is the best intermediate's two shortest-path trees (thesis
 * §3.1). Within capacities it is a mix of trees, found by column generation. The thesis bisects on
 * a bound for the cost (§4.4); here the cost is the objective, so one program does. At any prices
 * of the capacity rows, the cheapest routing less the sum of those prices is a lower bound.
 */
final class CheapestTrees {
  private static final double[] SMOOTHING = {0.7, 0.3, 1e-3, 0};
  private static final int OFFERED_SPLITS = 24;
  private static final double MIN_GAIN = 1e-11;

  private final Topology topology;
  private final List<Map<Integer, Double>> splits;
  private final Search search;
  private final int arcs;

  /**
   * @param splits the split ratios, by intermediate, of which any mix is allowed
   */
  CheapestTrees(Topology topology, List<Map<Integer, Double>> splits, Search search) {
    this.topology = topology;
    this.splits = splits;
    this.search = search;
    arcs = topology.arcs.size();
  }

  /** The cheapest trees at these prices per Mbit/s, whatever the capacities. */
  TreeMix unlimited(double[] prices) {
    return cheapestFirst(prices).get(0).mix;
  }

  /**
   * Minimizes the cost of the trees and of the extra capacity that they need.
   *
   * @param costs per Mbit/s on each arc, scaled so that the optimum is not far from 1
   * @param extras columns that add to capacity rows, with their cost as their length
   * @param start a mix that fits, with the help of the extras
   * @return nothing if GLOP finds no optimum even for the trees of the start
   */
  Optional<Result> within(double[] costs, List<Column> extras, TreeMix start, double gap) {
    try (LinearProgram master =
        new LinearProgram(arcs, 2 * topology.routers.size() + 1, row -> false)) {
      return new Run(master, costs, extras).minimize(start, gap);
    }
  }

  private List<Routing> cheapestFirst(double[] prices) {
    Map<Integer, List<Tree>> trees = new HashMap<>();
    List<Routing> routings = new ArrayList<>();
    for (Map<Integer, Double> split : splits) {
      Map<Tree, Double> amounts = new LinkedHashMap<>();
      split.forEach(
          (router, ratio) ->
              trees
                  .computeIfAbsent(
                      router,
                      root ->
                          List.of(
                              topology.tree(Phase.ONE, root, prices),
                              topology.tree(Phase.TWO, root, prices)))
                  .forEach(tree -> amounts.put(tree, ratio)));
      routings.add(new Routing(amounts));
    }
    routings.sort(comparingDouble(routing -> routing.cost));
    return routings;
  }

  /** The best mix that was found. */
  static final class Result {
    final TreeMix mix;

    /** No mix costs less. */
    final double bound;

    private Result(TreeMix mix, double bound) {
      this.mix = mix;
      this.bound = bound;
    }
  }

  /** One split's shortest trees, and their cost at the prices that they were found for. */
  private final class Routing {
    final TreeMix mix;
    final double cost;

    Routing(Map<Tree, Double> amounts) {
      mix = new TreeMix(topology, amounts);
      cost =
          amounts.entrySet().stream().mapToDouble(in -> in.getValue() * in.getKey().cost()).sum();
    }
  }

  /**
   * The master problem. After the arcs' rows, two for each router make each phase's trees add up to
   * its ratio, and the last makes the ratios add up to 1.
   */
  private final class Run {
    private final LinearProgram master;
    private final double[] costs;
    private final Map<Column, Tree> trees = new HashMap<>();
    private double[] bestPrices = new double[arcs];
    private double bestBound = Double.NEGATIVE_INFINITY;

    Run(LinearProgram master, double[] costs, List<Column> extras) {
      this.master = master;
      this.costs = costs;
      int sumRow = balanceRow(topology.routers.size(), Phase.ONE);
      master.setLengthPrice(1);
      master.addFixed(new Column(0, 0, Map.of(sumRow, 1.0)));
      for (Map<Integer, Double> split : splits) {
        Map<Integer, Double> rows = new TreeMap<>(Map.of(sumRow, -1.0));
        for (Phase phase : Phase.values()) {
          split.forEach((router, ratio) -> rows.put(balanceRow(router, phase), ratio));
        }
        master.add(new Column(0, 0, rows));
      }
      extras.forEach(master::add);
      // Prices prove a bound only if no extra is worth more at them than it costs.
      Arrays.fill(
          bestPrices,
          extras.stream()
              .mapToDouble(extra -> -extra.length / Arrays.stream(extra.coefficients).sum())
              .min()
              .orElse(0));
    }

    Optional<Result> minimize(TreeMix start, double gap) {
      add(start.trees());
      Optional<Optimum> best = master.solve(Double.POSITIVE_INFINITY);
      while (best.isPresent()
          && best.get().length() > Math.max(0, bestBound) * (1 + gap) + MIN_GAIN
          && !search.outOfTime()
          && addGainingTrees(best.get())) {
        Optional<Optimum> next = master.solve(search.secondsLeft());
        if (next.isEmpty()) {
          break;
        }
        best = next;
      }
      return best.map(optimum -> new Result(mix(optimum), Math.max(0, bestBound)));
    }

    private boolean addGainingTrees(Optimum optimum) {
      double[] own =
          Arrays.stream(optimum.rowPrices, 0, arcs).map(price -> Math.max(0, price)).toArray();
      double[] ownPerMbps = perMbps(own);
      double toBeat = optimum.length() + Arrays.stream(own).sum() - MIN_GAIN;
      boolean added = false;
      for (int i = 0; i < SMOOTHING.length && !added; i++) {
        double weight = SMOOTHING[i];
        double[] blend = new double[arcs];
        Arrays.setAll(blend, arc -> weight * bestPrices[arc] + (1 - weight) * own[arc]);
        List<Routing> routings = cheapestFirst(perMbps(blend));
        double bound = routings.get(0).cost - Arrays.stream(blend).sum();
        if (bound > bestBound) {
          bestBound = bound;
          bestPrices = blend;
        }
        for (Routing routing : routings.stream().limit(OFFERED_SPLITS).collect(toList())) {
          added |= routing.mix.cost(ownPerMbps) < toBeat && add(routing.mix.trees());
        }
      }
      return added;
    }

    private double[] perMbps(double[] rowPrices) {
      return topology
          .arcNumbers()
          .mapToDouble(arc -> costs[arc] + rowPrices[arc] / topology.capacityMbps[arc])
          .toArray();
    }

    /** Returns whether any of them is new. */
    private boolean add(Set<Tree> offered) {
      boolean added = false;
      for (Tree tree : offered) {
        double[] load = tree.loadMbps();
        Map<Integer, Double> rows = new TreeMap<>();
        double cost = 0;
        for (int arc = 0; arc < arcs; arc++) {
          if (load[arc] > 0) {
            rows.put(arc, load[arc] / topology.capacityMbps[arc]);
            cost += load[arc] * costs[arc];
          }
        }
        rows.put(balanceRow(tree.intermediate, tree.phase), -1.0);
        Column column = new Column(0, cost, rows);
        added |= !master.columns().contains(column);
        trees.putIfAbsent(column, tree);
        master.add(column);
      }
      return added;
    }

    private TreeMix mix(Optimum optimum) {
      Map<Tree, Double> amounts = new LinkedHashMap<>();
      optimum.amounts.forEach(
          (column, amount) -> {
            Tree tree = trees.get(column);
            if (tree != null) {
              amounts.put(tree, amount);
            }
          });
      return TreeMix.settled(topology, amounts);
    }

    private int balanceRow(int router, Phase phase) {
      return arcs + 2 * router + phase.number() - 1;
    }
  }
}

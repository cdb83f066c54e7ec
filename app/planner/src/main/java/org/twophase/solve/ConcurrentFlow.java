package org.twophase.solve;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.twophase.plan.Phase;

/**
 * The maximum concurrent flow: the largest multiple of one matrix that fits the links. A column is
 * a shortest-path tree that carries all of one sender's row. Every demand must have a path.
 */
final class ConcurrentFlow {
  private final Topology topology;
  private final double[][] demandMbps;
  private final int[] senders;
  private final Map<Column, Tree> trees = new HashMap<>();
  private final double unit;
  private final PricedOptimum solved;

  ConcurrentFlow(Topology topology, double[][] demandMbps, Search search) {
    this.topology = topology;
    this.demandMbps = demandMbps;
    senders =
        topology.routerNumbers().filter(at -> Arrays.stream(demandMbps[at]).sum() > 0).toArray();
    double[] weights = Arrays.stream(topology.capacityMbps).map(mbps -> 1 / mbps).toArray();
    double[] loadMbps = new double[weights.length];
    for (int sender : senders) {
      addLoad(topology.tree(Phase.TWO, sender, weights), 1, loadMbps);
    }
    unit = 1 / topology.congestion(loadMbps);
    solved = new PricedOptimum(weights.length, senders.length, this::offer, search);
  }

  /** The dual price of a Mbit/s on each arc, to some scale. */
  double[] prices() {
    return perMbps(solved.prices);
  }

  /** Each demand's paths, with the throughput that their loads allow. */
  PairPaths paths() {
    Map<Tree, Double> amounts = new LinkedHashMap<>();
    double[] totals = new double[demandMbps.length];
    solved.optimum.amounts.forEach(
        (column, amount) -> {
          if (column.throughput == 0) {
            Tree tree = requireNonNull(trees.get(column));
            amounts.put(tree, amount);
            totals[tree.intermediate] += amount;
          }
        });
    PairPaths.Builder paths = new PairPaths.Builder(topology);
    double[] loadMbps = new double[topology.arcs.size()];
    amounts.forEach(
        (tree, amount) -> {
          double share = amount / totals[tree.intermediate];
          addLoad(tree, share, loadMbps);
          topology
              .routerNumbers()
              .filter(to -> demandMbps[tree.intermediate][to] > 0)
              .forEach(to -> paths.add(tree.path(to), share));
        });
    return paths.build(1 / topology.congestion(loadMbps), solved.isProved());
  }

  private Scheme.Offer offer(double[] rowPrices) {
    double[] prices = perMbps(rowPrices);
    List<Column> columns = new ArrayList<>();
    Map<Integer, Double> everySender = new TreeMap<>();
    double cost = 0;
    for (int i = 0; i < senders.length; i++) {
      Tree tree = topology.tree(Phase.TWO, senders[i], prices);
      double[] loadMbps = new double[prices.length];
      addLoad(tree, unit, loadMbps);
      Map<Integer, Double> coefficients = new TreeMap<>(Map.of(prices.length + i, -1.0));
      for (int arc = 0; arc < prices.length; arc++) {
        if (loadMbps[arc] > 0) {
          coefficients.put(arc, loadMbps[arc] / topology.capacityMbps[arc]);
          cost += loadMbps[arc] * prices[arc];
        }
      }
      Column column = new Column(0, 0, coefficients);
      trees.putIfAbsent(column, tree);
      columns.add(column);
      everySender.put(prices.length + i, 1.0);
    }
    columns.add(new Column(1, 0, everySender));
    return new Scheme.Offer(cost, Lists.partition(columns, 1));
  }

  private void addLoad(Tree tree, double factor, double[] loadMbps) {
    double[] row = demandMbps[tree.intermediate];
    for (int to = 0; to < row.length; to++) {
      if (row[to] > 0) {
        for (int arc : tree.path(to)) {
          loadMbps[arc] += factor * row[to];
        }
      }
    }
  }

  private double[] perMbps(double[] rowPrices) {
    return topology
        .arcNumbers()
        .mapToDouble(arc -> rowPrices[arc] / topology.capacityMbps[arc])
        .toArray();
  }
}

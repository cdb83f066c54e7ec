package org.twophase.solve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * Two-phase routing with no failure covered (thesis §4.3.1), with trees in place of paths.
 *
 * <p>Each intermediate has a column for its split ratio, and any number of columns for trees into
 * it and out of it. Two balance rows make each phase's trees add up to the ratio. Each arc has a
 * capacity row. Pricing takes two shortest-path trees per intermediate.
 */
final class Unprotected implements Scheme {
  /** More columns a round save rounds, but slow down each solve of the master problem. */
  private static final int OFFERED_INTERMEDIATES = 24;

  private final Topology topology;
  private final List<Integer> intermediates;
  private final double unit;
  private final Map<Column, Tree> offered = new HashMap<>();

  Unprotected(Topology topology) {
    this.topology = topology;
    intermediates = Intermediates.possible(topology);
    double[] prices = Arrays.stream(topology.capacityMbps).map(mbps -> 1 / mbps).toArray();
    Flows first = new Flows(topology);
    cheapestFirst(prices).get(0).forEach(tree -> first.add(tree, 1));
    unit = first.throughput();
  }

  @Override
  public int capacityRows() {
    return topology.arcs.size();
  }

  @Override
  public int balanceRows() {
    return 2 * topology.routers.size();
  }

  @Override
  public double throughputUnit() {
    return unit;
  }

  @Override
  public Offer price(double[] capacityPrices, double lengthPrice) {
    double[] prices = new double[capacityRows()];
    Arrays.setAll(
        prices,
        arc ->
            capacityPrices[arc] / topology.capacityMbps[arc] + lengthPrice * topology.length[arc]);
    List<List<Tree>> pairs = cheapestFirst(prices);
    return new Offer(
        unit * cost(pairs.get(0)),
        pairs.stream().limit(OFFERED_INTERMEDIATES).map(this::columns).collect(toImmutableList()));
  }

  @Override
  public Plan plan(Map<Column, Double> amounts, Search search) {
    Flows flows = new Flows(topology);
    amounts.forEach(
        (column, amount) -> {
          Tree tree = offered.get(column);
          if (tree != null) {
            flows.add(tree, amount);
          }
        });
    return TunnelLayout.plan(topology, flows, search);
  }

  /** Each intermediate's two trees. */
  private List<List<Tree>> cheapestFirst(double[] prices) {
    return intermediates.stream()
        .map(
            at ->
                List.of(topology.tree(Phase.ONE, at, prices), topology.tree(Phase.TWO, at, prices)))
        .sorted(Comparator.comparingDouble(Unprotected::cost))
        .collect(toImmutableList());
  }

  private static double cost(List<Tree> pair) {
    return pair.get(0).cost() + pair.get(1).cost();
  }

  private List<Column> columns(List<Tree> pair) {
    Map<Integer, Double> ratio = new TreeMap<>();
    pair.forEach(tree -> ratio.put(balanceRow(tree), 1.0));
    return List.of(new Column(1, 0, ratio), column(pair.get(0)), column(pair.get(1)));
  }

  private Column column(Tree tree) {
    double[] load = tree.loadMbps();
    Map<Integer, Double> coefficients = new LinkedHashMap<>();
    double length = 0;
    for (int arc = 0; arc < load.length; arc++) {
      if (load[arc] > 0) {
        coefficients.put(arc, unit * load[arc] / topology.capacityMbps[arc]);
        length += unit * load[arc] * topology.length[arc];
      }
    }
    coefficients.put(balanceRow(tree), -1.0);
    Column column = new Column(0, length, coefficients);
    offered.putIfAbsent(column, tree);
    return column;
  }

  private int balanceRow(Tree tree) {
    return capacityRows() + 2 * tree.intermediate + tree.phase.number() - 1;
  }
}

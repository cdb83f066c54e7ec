package org.twophase.solve;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * Two-phase routing with no failure covered (thesis §4.3.1), with trees in place of paths.
 *
 * <p>Each intermediate has any number of columns for trees into it, which add up to its split
 * ratio. Unless {@link Symmetry} mirrors them, it also has columns for trees out of it, and a
 * balance row that makes the two add up alike. Each channel has a capacity row. Pricing takes a
 * shortest-path tree for each intermediate and phase. Where the {@link Policy} fixes the ratios, a
 * balance row for each ties its trees to one column for the whole.
 */
final class Unprotected implements Scheme {
  /** More columns a round save rounds, but slow down each solve of the master problem. */
  private static final int OFFERED_INTERMEDIATES = 24;

  private final Topology topology;
  private final Symmetry symmetry;
  private final List<Integer> intermediates;
  private final double unit;
  private final Map<Column, Tree> offered = new LinkedHashMap<>();

  Unprotected(Topology topology) {
    this.topology = topology;
    symmetry = new Symmetry(topology);
    intermediates = new ArrayList<>(Intermediates.possible(topology));
    intermediates.removeIf(router -> !topology.policy.normallyUses(router));
    double[] prices = Arrays.stream(topology.capacityMbps).map(mbps -> 1 / mbps).toArray();
    Flows first = new Flows(topology);
    cheapestFirst(prices).get(0).trees.forEach(tree -> add(first, tree, 1));
    unit = first.throughput();
  }

  @Override
  public int capacityRows() {
    return symmetry.channels;
  }

  @Override
  public int balanceRows() {
    return firstRatioRow()
        - capacityRows()
        + topology.policy.ratios.map(all -> all.length).orElse(0);
  }

  /** Few links are ever full. */
  @Override
  public boolean isLazy(int row) {
    return row < capacityRows();
  }

  @Override
  public double throughputUnit() {
    return unit;
  }

  @Override
  public Offer price(double[] capacityPrices, double lengthPrice) {
    double[] prices = new double[topology.arcs.size()];
    Arrays.setAll(
        prices,
        arc ->
            capacityPrices[symmetry.channel(arc)] / topology.capacityMbps[arc]
                + lengthPrice * topology.length[arc]);
    List<Routing> routings = cheapestFirst(prices);
    if (topology.policy.ratios.isPresent()) {
      return offerAll(routings, topology.policy.ratios.get());
    }
    List<List<Column>> columns = new ArrayList<>();
    for (Routing routing : routings.subList(0, Math.min(routings.size(), OFFERED_INTERMEDIATES))) {
      List<Column> together = new ArrayList<>();
      routing.trees.forEach(tree -> together.add(column(tree)));
      columns.add(together);
    }
    return new Offer(unit * routings.get(0).cost, columns);
  }

  @Override
  public Collection<List<Column>> amountsByIntermediate(Set<Column> columns) {
    Map<Integer, List<Column>> groups = new LinkedHashMap<>();
    offered.forEach(
        (column, tree) -> {
          if (tree.phase == Phase.ONE
              && columns.contains(column)
              && topology.policy.ratios.isEmpty()) {
            groups.computeIfAbsent(tree.intermediate, key -> new ArrayList<>()).add(column);
          }
        });
    return groups.values();
  }

  @Override
  public Plan plan(Map<Column, Double> amounts, Search search) {
    Flows flows = new Flows(topology);
    amounts.forEach(
        (column, amount) -> {
          Tree tree = offered.get(column);
          if (tree != null) {
            add(flows, tree, amount);
          }
        });
    return TunnelLayout.plan(topology, flows, search);
  }

  private Offer offerAll(List<Routing> routings, double[] ratios) {
    Coefficients whole = new Coefficients();
    List<List<Column>> columns = new ArrayList<>();
    double cost = 0;
    for (Routing routing : routings) {
      int intermediate = routing.trees.get(0).intermediate;
      routing.trees.forEach(tree -> columns.add(List.of(column(tree))));
      whole.add(firstRatioRow() + intermediate, -ratios[intermediate]);
      cost += ratios[intermediate] * routing.cost;
    }
    columns.add(List.of(whole.column(0, 0)));
    return new Offer(unit * cost, columns);
  }

  private int firstRatioRow() {
    return capacityRows() + (symmetry.mirrored ? 0 : topology.routers.size());
  }

  private void add(Flows flows, Tree tree, double amount) {
    flows.add(tree, amount);
    if (symmetry.mirrored) {
      flows.add(tree.mirrorImage(), amount);
    }
  }

  private List<Routing> cheapestFirst(double[] prices) {
    Routing[] routings = new Routing[intermediates.size()];
    Arrays.parallelSetAll(routings, i -> new Routing(intermediates.get(i), prices));
    Arrays.sort(routings, comparingDouble(routing -> routing.cost));
    return Arrays.asList(routings);
  }

  private Column column(Tree tree) {
    double[] load = tree.loadMbps();
    Coefficients coefficients = new Coefficients();
    double length = 0;
    for (int arc = 0; arc < load.length; arc++) {
      if (load[arc] > 0) {
        coefficients.add(symmetry.channel(arc), unit * load[arc] / topology.capacityMbps[arc]);
        length += unit * load[arc] * topology.length[arc];
      }
    }
    boolean first = tree.phase == Phase.ONE;
    if (!symmetry.mirrored) {
      coefficients.add(capacityRows() + tree.intermediate, first ? 1 : -1);
    }
    if (first && topology.policy.ratios.isPresent()) {
      coefficients.add(firstRatioRow() + tree.intermediate, 1);
    }
    Column column = coefficients.column(first ? 1 : 0, length);
    offered.putIfAbsent(column, tree);
    return column;
  }

  /** An intermediate's cheapest tree in each phase that is solved. */
  private final class Routing {
    final List<Tree> trees = new ArrayList<>(2);
    double cost;

    Routing(int intermediate, double[] prices) {
      for (Phase phase : symmetry.phases) {
        Tree tree = topology.tree(phase, intermediate, prices);
        trees.add(tree);
        cost += tree.cost();
      }
    }
  }
}

package org.twophase.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.twophase.plan.Phase;

/**
 * The master problem for routes per pair: the linear programs of thesis §5.3.2 and §5.4.2, with
 * only the routes and paths that have been offered, and only the rows that these enter.
 *
 * <p>A pair's routes add up to the throughput. On each trunk that they take, the allowances of the
 * pair's ends cover them (see {@link PairRouting}). A trunk's paths carry the hoses times their
 * allowances, within the capacities and the policy's cost.
 */
final class PairProgram implements AutoCloseable {
  private static final double MIN_GAIN = 1e-9;

  /** What all length may cost in the last solve, where it competes with a unit of throughput. */
  private static final double LENGTH_WEIGHT = 1e-4;

  /** Those that the hoses allow traffic. */
  final List<Pair> pairs = new ArrayList<>();

  private final Topology topology;
  private final Trunks trunks;
  private final double unit;
  private final GrowingProgram program = new GrowingProgram();
  private final Map<Integer, Trunk> taken = new TreeMap<>();
  private final int costRow;
  private final int throughputColumn;
  private double[] amounts = {};
  private double[] prices = {};

  /** The unit is a throughput of the optimum's magnitude. */
  PairProgram(Topology topology, Trunks trunks, double unit) {
    this.topology = topology;
    this.trunks = trunks;
    this.unit = unit;
    topology.arcs.forEach(arc -> program.addRow(1));
    costRow = program.addRow(1);
    throughputColumn = program.addColumn();
    for (int from = 0; from < topology.routers.size(); from++) {
      for (int to = 0; to < topology.routers.size(); to++) {
        if (topology.hasTraffic(from, to)) {
          Pair pair = new Pair(from, to, trunks.usable(from, to), program.addRow(0));
          program.enter(pair.row, throughputColumn, 1);
          pairs.add(pair);
        }
      }
    }
    program.setWorth(throughputColumn, pairs.size());
  }

  /**
   * Adds a route if it is new and gains, and returns whether it did. New trunks get these paths.
   */
  boolean offerRoute(Pair pair, List<Integer> route, List<List<Integer>> paths) {
    double cost = route.stream().mapToDouble(trunk -> price(pair.covers.get(trunk))).sum();
    if (pair.routes.containsKey(route)
        || (prices.length > 0 && price(pair.row) - cost < MIN_GAIN)) {
      return false;
    }
    int column = program.addColumn();
    pair.routes.put(route, column);
    program.enter(pair.row, column, -1);
    for (int number : route) {
      Trunk trunk = taken.computeIfAbsent(number, key -> new Trunk(paths.get(key)));
      program.enter(pair.covers.computeIfAbsent(number, key -> trunk.cover(pair)), column, 1);
    }
    return true;
  }

  /** Adds each trunk's path if it is new and gains, and returns whether any did. */
  boolean offerPaths(List<List<Integer>> paths) {
    boolean added = false;
    for (Map.Entry<Integer, Trunk> entry : taken.entrySet()) {
      Trunk trunk = entry.getValue();
      List<Integer> path = paths.get(entry.getKey());
      double cost = unit * trunk.scaleMbps * path.stream().mapToDouble(this::arcPrice).sum();
      if (!trunk.paths.containsKey(path) && price(trunk.row) - cost > MIN_GAIN) {
        trunk.lay(path);
        added = true;
      }
    }
    return added;
  }

  /** Returns whether it found the optimum in time. If not, the last one stays. */
  boolean solve(Search search) {
    if (!program.solve(search)) {
      return false;
    }
    amounts = program.amounts();
    prices = program.prices();
    return true;
  }

  /** Puts a small price on length, since nothing else keeps an optimum from making detours. */
  void preferShort(double[] trunkLengths) {
    double price = LENGTH_WEIGHT / topology.routers.size();
    for (Pair pair : pairs) {
      pair.routes.forEach(
          (route, column) -> program.setWorth(column, -price * Prices.sum(trunkLengths, route)));
    }
    taken.forEach(
        (number, trunk) ->
            trunk.paths.forEach(
                (path, column) ->
                    program.setWorth(
                        column,
                        price * (trunkLengths[number] - Prices.sum(topology.length, path)))));
  }

  double throughput() {
    return amounts.length == 0 ? 0 : unit * amounts[throughputColumn];
  }

  /** The optimum's prices, or before there is one the same worth for each arc. */
  PairPrices prices() {
    double worth = topology.arcNumbers().mapToDouble(this::price).sum() + price(costRow);
    // Every arc has some price, so that wide links win among those that are free.
    double least = worth > 0 ? 1e-10 * worth / topology.arcs.size() : 1;
    double[] arcs = new double[topology.arcs.size()];
    Arrays.setAll(arcs, arc -> arcPrice(arc) + least / topology.capacityMbps[arc]);
    double[][] tolls = new double[pairs.size()][];
    Arrays.setAll(
        tolls,
        number ->
            Arrays.stream(pairs.get(number).usable)
                .mapToDouble(trunk -> price(pairs.get(number).covers.get(trunk)) / unit)
                .toArray());
    return new PairPrices(arcs, tolls, worth + least * arcs.length);
  }

  PairRouting routing() {
    PairRouting routing = new PairRouting(topology, trunks);
    for (Pair pair : pairs) {
      pair.routes.forEach(
          (route, column) -> routing.addRoute(pair.from, pair.to, route, amount(column)));
    }
    taken.forEach(
        (number, trunk) -> {
          trunk.paths.forEach((path, column) -> routing.addPath(number, path, amount(column)));
          trunk.ingresses.forEach(
              (ingress, column) ->
                  routing.allow(number, ingress, amount(column) / amount(throughputColumn)));
        });
    return routing.complete();
  }

  @Override
  public void close() {
    program.close();
  }

  private double arcPrice(int arc) {
    return price(arc) / topology.capacityMbps[arc]
        + price(costRow) * topology.policy.costShare(arc);
  }

  private double price(@Nullable Integer row) {
    return row == null || row >= prices.length ? 0 : prices[row];
  }

  private double amount(int column) {
    return column < amounts.length ? amounts[column] : 0;
  }

  /** An ingress and an egress, with the rows and columns that are theirs alone. */
  static final class Pair {
    final int from;
    final int to;
    final int[] usable;
    private final int row;
    private final Map<List<Integer>, Integer> routes = new LinkedHashMap<>();
    private final Map<Integer, Integer> covers = new HashMap<>();

    private Pair(int from, int to, int[] usable, int row) {
      this.from = from;
      this.to = to;
      this.usable = usable;
      this.row = row;
    }
  }

  private final class Trunk {
    final int row = program.addRow(0);

    /** What its row and its paths count as 1. */
    final double scaleMbps;

    final Map<List<Integer>, Integer> paths = new LinkedHashMap<>();
    final Map<Integer, Integer> ingresses = new HashMap<>();
    final Map<Integer, Integer> egresses = new HashMap<>();

    Trunk(List<Integer> path) {
      scaleMbps =
          path.stream().mapToDouble(arc -> topology.capacityMbps[arc]).min().orElseThrow() / unit;
      lay(path);
    }

    void lay(List<Integer> path) {
      int column = program.addColumn();
      paths.put(path, column);
      program.enter(row, column, -1);
      double mbps = unit * scaleMbps;
      path.forEach(arc -> program.enter(arc, column, mbps / topology.capacityMbps[arc]));
      program.enter(
          costRow, column, mbps * path.stream().mapToDouble(topology.policy::costShare).sum());
    }

    /** Adds the row in which a pair's allowances cover its routes. */
    int cover(Pair pair) {
      int cover = program.addRow(0);
      program.enter(
          cover, ingresses.computeIfAbsent(pair.from, at -> allowance(Phase.ONE, at)), -1);
      program.enter(cover, egresses.computeIfAbsent(pair.to, at -> allowance(Phase.TWO, at)), -1);
      return cover;
    }

    private int allowance(Phase phase, int router) {
      int column = program.addColumn();
      program.enter(row, column, topology.hoseMbps(phase, router) / scaleMbps);
      return column;
    }
  }
}

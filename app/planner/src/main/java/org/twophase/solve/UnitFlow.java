package org.twophase.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.twophase.plan.Phase;

/**
 * The cheapest flow between two routers with at most one unit on each arc, grown a unit at a time
 * by successive shortest paths with potentials.
 */
final class UnitFlow {
  private final Topology topology;
  private final int from;
  private final int to;
  private final double[] prices;
  private final Set<Integer> unlimited;
  private final int[] units;
  private final double[] potential;
  private int value;

  /** The arcs in {@code unlimited} take any number of units. */
  UnitFlow(Topology topology, int from, int to, double[] prices, Set<Integer> unlimited) {
    this.topology = topology;
    this.from = from;
    this.to = to;
    this.prices = prices;
    this.unlimited = unlimited;
    units = new int[prices.length];
    potential = new double[topology.routers.size()];
  }

  /** Adds a unit, or returns false if there is no room. */
  boolean grow() {
    int arcs = units.length;
    double[] reduced = new double[2 * arcs];
    Arrays.fill(reduced, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < arcs; arc++) {
      double price = prices[arc] + potential[topology.tail[arc]] - potential[topology.head[arc]];
      if (units[arc] == 0 || unlimited.contains(arc)) {
        reduced[arc] = Math.max(0, price);
      }
      if (units[arc] > 0) {
        reduced[arcs + arc] = Math.max(0, -price);
      }
    }
    Dijkstra.Reach reach = topology.residual.from(from, reduced);
    if (reach.lastArc[to] == Tree.NO_ARC) {
      return false;
    }
    Arrays.setAll(
        potential, at -> potential[at] + Math.min(reach.distance[at], reach.distance[to]));
    for (int at = to; at != from; ) {
      boolean undoes = reach.lastArc[at] >= arcs;
      int arc = reach.lastArc[at] % arcs;
      units[arc] += undoes ? -1 : 1;
      at = (undoes ? topology.head : topology.tail)[arc];
    }
    value++;
    return true;
  }

  /** One path for each unit. No two take a link in opposite directions. */
  List<List<Integer>> paths() {
    int[] left = units.clone();
    for (int arc = 1; arc < left.length; arc++) {
      // A link's two arcs have consecutive numbers.
      if (left[arc] > 0
          && left[arc - 1] > 0
          && topology.arcs.get(arc).link().equals(topology.arcs.get(arc - 1).link())) {
        left[arc]--;
        left[arc - 1]--;
      }
    }
    List<List<Integer>> paths = new ArrayList<>();
    double[] open = new double[left.length];
    while (paths.size() < value) {
      Arrays.setAll(open, arc -> left[arc] > 0 ? topology.length[arc] : Double.POSITIVE_INFINITY);
      List<Integer> path = topology.tree(Phase.TWO, from, open).path(to);
      path.forEach(arc -> left[arc]--);
      paths.add(path);
    }
    return paths;
  }
}

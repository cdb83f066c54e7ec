package org.twophase.solve;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Routes an amount over few paths, and short ones, within the room that each arc has. */
final class WidePaths {
  /** The fraction of an amount that may go unrouted as rounding error. */
  private static final double ROUNDING = 1e-9;

  private final Topology topology;

  WidePaths(Topology topology) {
    this.topology = topology;
  }

  /**
   * Takes the widest path again and again, until the amount is routed, the room runs out, or there
   * are as many paths as allowed. It returns each path's amount, and takes that from the room.
   */
  Map<List<Integer>, Double> route(int from, int to, double amount, double[] room, int maxPaths) {
    Map<List<Integer>, Double> paths = new LinkedHashMap<>();
    double left = amount;
    while (left > ROUNDING * amount && paths.size() < maxPaths) {
      double width = Math.min(left, widest(from, to, room));
      if (width <= ROUNDING * amount) {
        break;
      }
      List<Integer> path = fewestHops(from, to, room, width * (1 - ROUNDING));
      path.forEach(arc -> room[arc] -= width);
      paths.merge(path, width, Double::sum);
      left -= width;
    }
    return paths;
  }

  static boolean carryAll(Map<List<Integer>, Double> paths, double amount) {
    return paths.values().stream().mapToDouble(part -> part).sum() >= amount * (1 - ROUNDING);
  }

  /** The most that one path can carry: Dijkstra's search, with the least room for the distance. */
  private double widest(int from, int to, double[] room) {
    double[] width = new double[topology.routers.size()];
    width[from] = Double.POSITIVE_INFINITY;
    PriorityQueue<Map.Entry<Integer, Double>> queue =
        new PriorityQueue<>(Map.Entry.<Integer, Double>comparingByValue().reversed());
    queue.add(Map.entry(from, width[from]));
    while (!queue.isEmpty() && queue.element().getValue() > width[to]) {
      int router = queue.remove().getKey();
      for (int arc : topology.leaving[router]) {
        double through = Math.min(width[router], room[arc]);
        if (through > width[topology.head[arc]] && mayEnter(topology.head[arc], to)) {
          width[topology.head[arc]] = through;
          queue.add(Map.entry(topology.head[arc], through));
        }
      }
    }
    return width[to];
  }

  private boolean mayEnter(int router, int to) {
    return router == to || !topology.drained.get(router);
  }

  /** A breadth-first search over the arcs with this much room, among which a path is known. */
  private List<Integer> fewestHops(int from, int to, double[] room, double width) {
    int[] arcInto = new int[topology.routers.size()];
    Arrays.fill(arcInto, Tree.NO_ARC);
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    while (arcInto[to] == Tree.NO_ARC) {
      for (int arc : topology.leaving[queue.remove()]) {
        int next = topology.head[arc];
        if (room[arc] >= width
            && next != from
            && mayEnter(next, to)
            && arcInto[next] == Tree.NO_ARC) {
          arcInto[next] = arc;
          queue.add(next);
        }
      }
    }
    List<Integer> path = new ArrayList<>();
    for (int at = to; at != from; at = topology.tail[arcInto[at]]) {
      path.add(arcInto[at]);
    }
    return ImmutableList.copyOf(Lists.reverse(path));
  }
}

package org.twophase.solve;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
      double width = left;
      List<Integer> path = fewestHops(from, to, room, width);
      if (path.isEmpty()) {
        width = widest(from, to, room);
        if (width <= ROUNDING * amount) {
          break;
        }
        path = fewestHops(from, to, room, width);
      }
      for (int arc : path) {
        room[arc] -= width;
      }
      paths.merge(path, width, Double::sum);
      left -= width;
    }
    return paths;
  }

  /**
   * Takes an amount from the room, on paths with these shares, if there are any and it all fits.
   */
  static boolean takeIfRoom(Map<List<Integer>, Double> shares, double amount, double[] room) {
    boolean fits = !shares.isEmpty();
    for (Map.Entry<List<Integer>, Double> path : shares.entrySet()) {
      for (int arc : path.getKey()) {
        room[arc] -= path.getValue() * amount;
        fits &= room[arc] >= -ROUNDING * amount;
      }
    }
    if (!fits) {
      shares.forEach((path, share) -> path.forEach(arc -> room[arc] += share * amount));
    }
    return fits;
  }

  static boolean carryAll(Map<List<Integer>, Double> paths, double amount) {
    return paths.values().stream().mapToDouble(part -> part).sum() >= amount * (1 - ROUNDING);
  }

  /** The most that one path can carry: Dijkstra's search, with the least room for the distance. */
  private double widest(int from, int to, double[] room) {
    // Widths are negated, since the frontier gives the least first.
    double[] width = new double[topology.routers.size()];
    width[from] = Double.NEGATIVE_INFINITY;
    Frontier frontier = new Frontier(width);
    frontier.offer(from);
    while (!frontier.isEmpty()) {
      int router = frontier.takeLeast();
      if (router == to) {
        break;
      }
      for (int arc : topology.leaving[router]) {
        int next = topology.head[arc];
        double through = Math.max(width[router], -room[arc]);
        if (through < width[next] && mayEnter(next, to)) {
          width[next] = through;
          frontier.offer(next);
        }
      }
    }
    return -width[to];
  }

  private boolean mayEnter(int router, int to) {
    return router == to || !topology.drained.get(router);
  }

  /** A breadth-first search over the arcs with this much room. It is empty if it finds no path. */
  private List<Integer> fewestHops(int from, int to, double[] room, double width) {
    int[] arcInto = new int[topology.routers.size()];
    Arrays.fill(arcInto, Tree.NO_ARC);
    int[] queue = new int[arcInto.length];
    int end = 0;
    queue[end++] = from;
    for (int start = 0; arcInto[to] == Tree.NO_ARC; start++) {
      if (start == end) {
        return List.of();
      }
      for (int arc : topology.leaving[queue[start]]) {
        int next = topology.head[arc];
        if (room[arc] >= width * (1 - ROUNDING)
            && arcInto[next] == Tree.NO_ARC
            && next != from
            && mayEnter(next, to)) {
          arcInto[next] = arc;
          queue[end++] = next;
        }
      }
    }
    ImmutableList.Builder<Integer> backwards = ImmutableList.builder();
    for (int at = to; at != from; at = topology.tail[arcInto[at]]) {
      backwards.add(arcInto[at]);
    }
    return backwards.build().reverse();
  }
}

package org.twophase.solve;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Shortest paths over arrays, with a binary heap, in O(m log n) time. Pricing takes up to tens of
 * thousands of searches a round. JGraphT's, which keeps boxed numbers in hash maps, takes 8 times
 * as long for each on 44 routers, and 3 times as long on 138 or 754.
 */
final class Dijkstra {
  private final int[][] leaving;
  private final int[] to;
  private final BitSet noTransit;

  /** No path passes through a router in {@code noTransit}, though one may start or end there. */
  Dijkstra(int routers, int[] from, int[] to, BitSet noTransit) {
    this.to = to;
    this.noTransit = noTransit;
    leaving = arcsByEnd(routers, from);
  }

  /** For each router, the arcs that have it as this end. */
  static int[][] arcsByEnd(int routers, int[] ends) {
    int[] counts = new int[routers];
    for (int end : ends) {
      counts[end]++;
    }
    int[][] arcs = new int[routers][];
    for (int router = 0; router < routers; router++) {
      arcs[router] = new int[counts[router]];
    }
    for (int arc = ends.length - 1; arc >= 0; arc--) {
      arcs[ends[arc]][--counts[ends[arc]]] = arc;
    }
    return arcs;
  }

  /** Searches from the root. No price is negative, and an infinite one closes its arc. */
  Reach from(int root, double[] prices) {
    double[] distance = new double[leaving.length];
    int[] lastArc = new int[leaving.length];
    int[] settled = new int[leaving.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(lastArc, Tree.NO_ARC);
    Frontier frontier = new Frontier(distance);
    distance[root] = 0;
    frontier.offer(root);
    int count = 0;
    while (!frontier.isEmpty()) {
      int router = frontier.takeLeast();
      settled[count++] = router;
      if (router != root && noTransit.get(router)) {
        continue;
      }
      for (int arc : leaving[router]) {
        double through = distance[router] + prices[arc];
        if (through < distance[to[arc]]) {
          distance[to[arc]] = through;
          lastArc[to[arc]] = arc;
          frontier.offer(to[arc]);
        }
      }
    }
    return new Reach(
        distance, lastArc, count == settled.length ? settled : Arrays.copyOf(settled, count));
  }

  /** Each router's distance from the root, and the arc by which its shortest path arrives. */
  static final class Reach {
    final double[] distance;
    final int[] lastArc;

    /** The routers that have a path, starting with the root. */
    final int[] nearestFirst;

    private Reach(double[] distance, int[] lastArc, int[] nearestFirst) {
      this.distance = distance;
      this.lastArc = lastArc;
      this.nearestFirst = nearestFirst;
    }
  }
}

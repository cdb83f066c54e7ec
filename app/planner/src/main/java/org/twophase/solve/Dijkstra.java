package org.twophase.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Shortest paths over arrays. Pricing a protection takes tens of thousands of searches a round, on
 * small graphs, where a graph library spends most of its time on boxed numbers and hash maps.
 */
final class Dijkstra {
  private final int[][] leaving;
  private final int[] to;
  private final BitSet noTransit;

  /** No path passes through a router in {@code noTransit}, though one may start or end there. */
  Dijkstra(int routers, int[] from, int[] to, BitSet noTransit) {
    this.to = to;
    this.noTransit = noTransit;
    leaving = new int[routers][];
    Arrays.setAll(
        leaving,
        router -> IntStream.range(0, from.length).filter(arc -> from[arc] == router).toArray());
  }

  /** Searches from the root. No price is negative, and an infinite one closes its arc. */
  Reach from(int root, double[] prices) {
    Reach reach = new Reach(leaving.length);
    double[] distance = reach.distance;
    int[] frontier = new int[leaving.length];
    int size = 0;
    frontier[size++] = root;
    distance[root] = 0;
    while (size > 0) {
      // A backbone's frontier is so short that a scan is quicker than a heap.
      int nearest = 0;
      for (int i = 1; i < size; i++) {
        nearest = distance[frontier[i]] < distance[frontier[nearest]] ? i : nearest;
      }
      int router = frontier[nearest];
      frontier[nearest] = frontier[--size];
      if (router != root && noTransit.get(router)) {
        continue;
      }
      for (int arc : leaving[router]) {
        double through = distance[router] + prices[arc];
        if (through < distance[to[arc]]) {
          if (reach.lastArc[to[arc]] == Tree.NO_ARC) {
            frontier[size++] = to[arc];
          }
          distance[to[arc]] = through;
          reach.lastArc[to[arc]] = arc;
        }
      }
    }
    return reach;
  }

  /** Each router's distance from the root, and the arc by which its shortest path arrives. */
  static final class Reach {
    final double[] distance;
    final int[] lastArc;

    private Reach(int routers) {
      distance = new double[routers];
      lastArc = new int[routers];
      Arrays.fill(distance, Double.POSITIVE_INFINITY);
      Arrays.fill(lastArc, Tree.NO_ARC);
    }
  }
}

package org.twophase.solve;

import java.util.List;
import java.util.Optional;
import org.twophase.plan.Plan;

/**
 * What pairs share in a scheme with routes of their own. A trunk gets the bandwidth that its worst
 * matrix needs, over paths of arcs, and a pair's route is a list of trunks. Trunks go by number.
 */
interface Trunks {
  int count();

  /** The trunks that a pair's routes may take. */
  int[] usable(int from, int to);

  /**
   * A pair's cheapest route, at prices by trunk of which only those of the usable ones are read.
   */
  Optional<List<Integer>> route(int from, int to, double[] prices);

  /** Each trunk's cheapest path at these prices of the arcs. It is empty where there is none. */
  List<List<Integer>> paths(double[] arcPrices);

  /** The price of each of these paths, which is infinite where there is none. */
  static double[] prices(List<List<Integer>> paths, double[] arcPrices) {
    return paths.stream()
        .mapToDouble(
            path -> path.isEmpty() ? Double.POSITIVE_INFINITY : Prices.sum(arcPrices, path))
        .toArray();
  }

  /** The ratios and the tunnels of a routing. */
  Plan.Builder plan(PairRouting routing);
}

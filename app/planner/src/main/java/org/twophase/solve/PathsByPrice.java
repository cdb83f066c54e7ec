package org.twophase.solve;

import static java.util.Comparator.comparingDouble;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.twophase.plan.Phase;

/**
 * Lists the paths between a router and an intermediate that visit no router twice, from the
 * cheapest up. It is an A* search that a shortest-path tree guides, with a limit on its steps.
 */
final class PathsByPrice {
  private final Topology topology;
  private final Tree shortest;
  private final double[] prices;
  private final PriorityQueue<Step> queue =
      new PriorityQueue<>(comparingDouble(step -> step.least));
  private int stepsLeft;

  /** The tree is the shortest at these prices, which are above 0. */
  PathsByPrice(Topology topology, Tree shortest, double[] prices, int router, int maxSteps) {
    this.topology = topology;
    this.shortest = shortest;
    this.prices = prices;
    stepsLeft = maxSteps;
    queue.add(new Step(null, Tree.NO_ARC, router, 0, shortest.distance(router)));
  }

  Optional<List<Integer>> next() {
    while (!queue.isEmpty() && stepsLeft-- > 0) {
      Step step = queue.remove();
      if (step.router == shortest.intermediate) {
        return Optional.of(path(step));
      }
      extend(step);
    }
    return Optional.empty();
  }

  /** Whether every path has been listed. */
  boolean isExhausted() {
    return queue.isEmpty();
  }

  private void extend(Step step) {
    boolean forwards = shortest.phase == Phase.ONE;
    for (int arc : (forwards ? topology.leaving : topology.entering)[step.router]) {
      int next = (forwards ? topology.head : topology.tail)[arc];
      double price = step.price + prices[arc];
      double least = price + shortest.distance(next);
      if (Double.isFinite(least) && !topology.drained.get(next) && !step.visits(next)) {
        queue.add(new Step(step, arc, next, price, least));
      }
    }
  }

  private List<Integer> path(Step last) {
    List<Integer> arcs = new ArrayList<>();
    for (Step step = last; step.previous != null; step = step.previous) {
      arcs.add(step.arc);
    }
    return ImmutableList.copyOf(shortest.phase == Phase.ONE ? Lists.reverse(arcs) : arcs);
  }

  /** The end of a path that has not yet reached the intermediate, or just has. */
  private static final class Step {
    final @Nullable Step previous;
    final int arc;
    final int router;
    final double price;
    final double least;

    Step(@Nullable Step previous, int arc, int router, double price, double least) {
      this.previous = previous;
      this.arc = arc;
      this.router = router;
      this.price = price;
      this.least = least;
    }

    boolean visits(int other) {
      return router == other || (previous != null && previous.visits(other));
    }
  }
}

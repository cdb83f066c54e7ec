package org.twophase.solve;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.twophase.plan.Phase;

/**
 * Each router's cheapest path to a root in phase 1, or from it in phase 2, that keeps to that
 * router's budget under every {@link Limit} (thesis §4.3.6).
 *
 * <p>It is exact: Dijkstra's search over labels, where a router keeps each path that no cheaper one
 * matches under all limits. The problem is NP-hard, but in a backbone a router keeps few.
 */
final class LimitedPaths implements WayFinder {
  private final Topology topology;
  private final Phase phase;
  private final double[][] budgets;
  private final List<List<Label>> cheapestFirst = new ArrayList<>();

  /** The budgets are by limit and router. No price is negative. */
  LimitedPaths(Topology topology, Phase phase, int root, double[] prices, double[][] budgets) {
    this.topology = topology;
    this.phase = phase;
    this.budgets = budgets;
    topology.routers.forEach(router -> cheapestFirst.add(new ArrayList<>()));
    double[] largest = new double[budgets.length];
    for (int limit = 0; limit < largest.length; limit++) {
      largest[limit] = Doubles.max(budgets[limit]);
    }
    Queue<Label> queue =
        new PriorityQueue<>(
            Comparator.<Label>comparingDouble(label -> label.price)
                .thenComparingDouble(label -> label.length));
    queue.add(new Label(root, budgets.length));
    while (!queue.isEmpty()) {
      Label label = queue.remove();
      if (isMatched(label)) {
        continue;
      }
      cheapestFirst.get(label.router).add(label);
      if (label.router != root && topology.drained.get(label.router)) {
        continue;
      }
      for (int arc : (phase == Phase.ONE ? topology.entering : topology.leaving)[label.router]) {
        Label next = extend(label, arc, prices[arc]);
        if (isWithin(next.used, largest) && !isMatched(next)) {
          queue.add(next);
        }
      }
    }
  }

  /** The arcs in the order that traffic takes them, unless no path keeps to the budget. */
  Optional<List<Integer>> path(int router) {
    return cheapest(router).map(this::arcs);
  }

  @Override
  public double bound(int router) {
    return cheapest(router).map(label -> label.price).orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public Quote quote(int router) {
    double price = bound(router);
    return path(router)
        .map(path -> Quote.of(Way.over(path), price))
        .orElseGet(Quote::none)
        .withBound(price);
  }

  private Optional<Label> cheapest(int router) {
    double[] budget = new double[budgets.length];
    for (int limit = 0; limit < budget.length; limit++) {
      budget[limit] = budgets[limit][router];
    }
    return cheapestFirst.get(router).stream()
        .filter(label -> isWithin(label.used, budget))
        .findFirst();
  }

  private Label extend(Label label, int arc, double price) {
    Label next =
        new Label((phase == Phase.ONE ? topology.tail : topology.head)[arc], budgets.length);
    next.before = label;
    next.arc = arc;
    next.price = label.price + price;
    next.length = label.length + topology.length[arc];
    for (int limit = 0; limit < budgets.length; limit++) {
      next.used[limit] = label.used[limit] + topology.policy.limits.get(limit).weights[arc];
    }
    return next;
  }

  private boolean isMatched(Label label) {
    for (Label cheaper : cheapestFirst.get(label.router)) {
      if (isWithin(cheaper.used, label.used)) {
        return true;
      }
    }
    return false;
  }

  private List<Integer> arcs(Label last) {
    List<Integer> arcs = new ArrayList<>();
    for (Label label = last; label.before != null; label = label.before) {
      arcs.add(label.arc);
    }
    return phase == Phase.ONE ? arcs : Lists.reverse(arcs);
  }

  private static boolean isWithin(double[] used, double[] most) {
    for (int limit = 0; limit < used.length; limit++) {
      if (used[limit] > most[limit]) {
        return false;
      }
    }
    return true;
  }

  /** A path between the root and a router. */
  private static final class Label {
    final int router;
    final double[] used;
    @Nullable Label before;
    int arc;
    double price;
    double length;

    Label(int router, int limits) {
      this.router = router;
      used = new double[limits];
    }
  }
}

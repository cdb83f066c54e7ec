package org.twophase.solve.optical;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.twophase.network.RouterPair;
import org.twophase.optical.Fibre;
import org.twophase.solve.optical.MixedProgram.Outcome;

/**
 * The optimum if circuits came in any size, over all routes, by column generation. Its bound is
 * Lagrangian, so it holds even if the search stops early.
 */
final class Relaxation {
  private static final int MAX_ROUNDS = 40;
  private static final double NEGLIGIBLE = 1e-9;

  /** The routes that the optimum takes, and each router's part of its traffic. */
  final Set<Route> used = new LinkedHashSet<>();

  final Map<String, Double> ratios = new LinkedHashMap<>();
  private final Task task;
  private final Set<Route> routes;
  private final Multiset<String> groupSizes = HashMultiset.create();
  private final double sign;
  private double least = Double.NaN;
  private double floor = Double.NEGATIVE_INFINITY;

  private Relaxation(Task task, Set<Route> routes, boolean mostThroughput) {
    this.task = task;
    this.routes = new LinkedHashSet<>(routes);
    sign = mostThroughput ? -1 : 1;
    task.map.fibres().forEach(fibre -> groupSizes.addAll(fibre.riskGroups()));
    Stock stock = new Stock(task, List.of());
    double stopAt = 0.75 * task.secondsLeft();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      try (CircuitProgram circuits =
          new CircuitProgram(
              task, task.intermediates, this.routes, stock, CircuitProgram.Kind.FRACTIONAL)) {
        double seconds = task.secondsLeft() - (round == 0 ? 0 : stopAt);
        if (!solve(circuits, mostThroughput, seconds) || !addRoutes(circuits)) {
          break;
        }
      }
    }
    if (Double.isNaN(least)) {
      throw task.unfinished();
    }
  }

  static Relaxation mostThroughput(Task task, Set<Route> routes) {
    return new Relaxation(task, routes, true);
  }

  /** The routes must be able to carry the hoses. */
  static Relaxation fewestCircuits(Task task, Set<Route> routes) {
    return new Relaxation(task, routes, false);
  }

  double reached() {
    return Math.max(0, sign * least);
  }

  /** What no choice of routes can better. */
  double bound() {
    return Math.max(0, sign * floor);
  }

  private boolean solve(CircuitProgram circuits, boolean mostThroughput, double seconds) {
    MixedProgram program = circuits.program;
    Sum objective = new Sum().plus(-1, circuits.demands.throughput);
    if (!mostThroughput) {
      program.bound(circuits.demands.throughput, 1, 1);
      objective = CircuitProgram.all(circuits.totals);
    }
    if (program.minimize(objective, 0, seconds) != Outcome.OPTIMAL) {
      return false;
    }
    least = program.value(objective);
    used.clear();
    circuits.fresh.forEach(
        (route, amount) -> {
          if (program.value(amount) > NEGLIGIBLE) {
            used.add(route);
          }
        });
    circuits.demands.ratios.forEach((router, ratio) -> ratios.put(router, program.value(ratio)));
    return true;
  }

  /** Adds each pair's cheapest route where that pays, and says whether any was new. */
  private boolean addRoutes(CircuitProgram circuits) {
    boolean grown = false;
    double mostGain = 0;
    for (RouterPair pair : circuits.totals.keySet()) {
      ToDoubleFunction<Fibre> price = fibre -> price(circuits, pair, fibre);
      Route route =
          task.map
              .cheapest(pair, fibre -> price.applyAsDouble(fibre) + 1e-13 * task.map.length(fibre))
              .orElseThrow();
      double gain = -circuits.endPrice(pair) - route.fibres().stream().mapToDouble(price).sum();
      if (gain > NEGLIGIBLE) {
        grown |= routes.add(route);
        mostGain += gain * Math.min(ports(pair.ingress()), ports(pair.egress()));
      }
    }
    floor = Math.max(floor, least - mostGain);
    return grown;
  }

  /**
   * A route that passes a switch takes two of its fibres. It pays for a risk group once, however
   * many of the group's fibres it takes, so a share for each never overcharges it.
   */
  private double price(CircuitProgram circuits, RouterPair pair, Fibre fibre) {
    return circuits.stockPrice(fibre.id())
        + circuits.riskPrice(pair, fibre.id())
        + Stream.of(fibre.from(), fibre.to())
            .mapToDouble(end -> circuits.riskPrice(pair, end) / 2)
            .sum()
        + fibre.riskGroups().stream()
            .mapToDouble(group -> circuits.riskPrice(pair, group) / groupSizes.count(group))
            .sum();
  }

  private int ports(String router) {
    return task.network.router(router).ports().size();
  }
}

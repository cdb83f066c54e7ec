package org.twophase.solve.optical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.twophase.optical.Circuit;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.optical.CircuitProgram.Kind;
import org.twophase.solve.optical.MixedProgram.Outcome;

/**
 * Chooses whole circuits that carry the hoses. In this order, it wants the fewest, the fewest that
 * are not yet lit, the highest throughput, and the shortest.
 */
final class Rounding {
  /** The circuits chosen, and the routers that they let be intermediates. */
  static final class Choice {
    final List<Circuit> circuits;
    final List<String> serving;
    final List<String> servingOrStandingBy;

    /** Whether no fewer will do, on the routes and through the intermediates that were tried. */
    final boolean fewest;

    private Choice(List<Circuit> circuits, CircuitProgram solved, boolean fewest) {
      this.circuits = circuits;
      serving = chosen(solved.program, solved.serves);
      servingOrStandingBy = chosen(solved.program, solved.mayServe);
      this.fewest = fewest;
    }

    private static List<String> chosen(MixedProgram program, Map<String, Integer> flags) {
      List<String> routers = new ArrayList<>();
      flags.forEach(
          (router, flag) -> {
            if (program.rounded(flag) == 1) {
              routers.add(router);
            }
          });
      return routers;
    }
  }

  private static final double SLACK = 1e-6;

  private final Task task;
  private final Set<Route> routes;
  private final List<Circuit> lit;
  private final double throughput;
  private Optional<String> blockage = Optional.empty();

  /** Takes the routes to choose from, and the least throughput to reach. */
  Rounding(Task task, Set<Route> routes, List<Circuit> lit, double throughput) {
    this.task = task;
    this.routes = routes;
    this.lit = lit;
    this.throughput = throughput;
  }

  /** Gives nothing if no circuits fit with these intermediates. */
  Optional<Choice> through(List<String> intermediates) {
    blockage = Optional.empty();
    Optional<Choice> quick = attempt(intermediates, false);
    return blockage.isPresent() ? attempt(intermediates, true) : quick;
  }

  /** Why the last attempt failed, if it was only for want of a continuous channel. */
  Optional<String> blockage() {
    return blockage;
  }

  private Optional<Choice> attempt(List<String> intermediates, boolean channelsInProgram) {
    try (CircuitProgram circuits =
        new CircuitProgram(task, intermediates, routes, new Stock(task, lit), Kind.WHOLE)) {
      MixedProgram program = circuits.program;
      Lighting lighting = new Lighting(task, circuits, lit);
      if (channelsInProgram) {
        lighting.chooseInProgram();
      }
      program.bound(circuits.demands.throughput, throughput, throughput);
      Sum count = CircuitProgram.all(circuits.totals);
      Outcome outcome = program.minimize(count, gap(), 0.8 * task.secondsLeft());
      if (outcome == Outcome.UNKNOWN) {
        throw blockage.map(InfeasibleException::new).orElseGet(task::unfinished);
      }
      if (!outcome.found()) {
        return Optional.empty();
      }
      program.atMost(count, Math.rint(program.value(count)));
      refine(circuits);
      Optional<List<Circuit>> all = lighting.light();
      if (all.isEmpty()) {
        blockage = Optional.of(lighting.blockage());
      }
      return all.map(found -> new Choice(found, circuits, outcome == Outcome.OPTIMAL));
    }
  }

  /** Each step holds on to what those before it reached. One that finds nothing changes nothing. */
  private void refine(CircuitProgram circuits) {
    MixedProgram program = circuits.program;
    if (!circuits.kept.isEmpty()) {
      Sum fresh = CircuitProgram.all(circuits.fresh);
      improve(program, fresh, 0);
      program.atMost(fresh, Math.rint(program.value(fresh)));
    }
    int reached = circuits.demands.throughput;
    program.bound(reached, throughput, CircuitProgram.MOST_THROUGHPUT);
    improve(program, new Sum().plus(-1, reached), gap());
    double held = Math.max(throughput, program.value(reached) - SLACK);
    program.bound(reached, held, CircuitProgram.MOST_THROUGHPUT);

    Sum length = new Sum();
    for (Route route : circuits.fresh.keySet()) {
      double own = route.fibres().stream().mapToDouble(task.map::length).sum();
      length.plus(task.map.far() + own, circuits.on(route));
    }
    // With each pair's count held, this is quick, and it drops any circuit that adds nothing.
    circuits.totals.values().forEach(total -> program.bound(total, 0, program.rounded(total)));
    improve(program, length, 0);
  }

  private void improve(MixedProgram program, Sum objective, double gap) {
    program.minimize(objective, gap, task.secondsLeft() / 2);
  }

  private double gap() {
    return task.options.gap().orElse(0);
  }
}

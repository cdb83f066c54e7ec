package org.twophase.command.thesis;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.twophase.compare.Ceiling;
import org.twophase.compare.Comparison;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;
import org.twophase.plan.Plan;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Planner;
import org.twophase.solve.Protection;
import org.twophase.solve.Protection.Kind;
import org.twophase.solve.Ratios;
import org.twophase.solve.Solution;
import org.twophase.solve.SolveOptions;

/** One Rocketfuel map. Each scheme is solved when a table first needs it, and verified. */
final class Backbone {
  /** The planner's own gap, with room for rounding. */
  private static final double PROVED_GAP = 1.001e-6;

  private static final double MAIN_SHARE = 0.95;

  private final String number;
  private final Network byCity;
  private final Network withBridgesSplit;
  private final Supplier<Network> byRouter;
  private final SolveOptions options;
  private final Consumer<String> progress;
  private final Supplier<Comparison> comparison = Suppliers.memoize(this::compare);
  private final Map<String, Optional<Solution>> solutions = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  Backbone(String number, Path weights, SolveOptions options, Consumer<String> progress) {
    this.number = number;
    this.options = options;
    this.progress = progress;
    byCity = read(weights, ReadOptions.builder());
    withBridgesSplit = read(weights, ReadOptions.builder().splitBridges(true));
    byRouter = Suppliers.memoize(() -> read(weights, ReadOptions.builder().keepRouters(true)));
  }

  /** Its AS number. */
  String number() {
    return number;
  }

  Network byCity() {
    return byCity;
  }

  /** The largest connected part, before cities are merged. */
  Network byRouter() {
    return byRouter.get();
  }

  Figure unprotected() {
    return figure(plain(), Plan::throughput);
  }

  Figure intermediates() {
    return figure(plain(), plan -> plan.splitRatios().values().stream().filter(r -> r > 0).count());
  }

  /** The throughput of {@code equal} or {@code pipe}. */
  Figure compared(String scheme) {
    return comparison.get().contenders().stream()
        .filter(contender -> contender.name().equals(scheme))
        .map(contender -> new Figure(contender.throughput(), contender.optimal()))
        .findFirst()
        .orElseThrow();
  }

  /** The bound on any scheme. It is known to be the least only where some scheme meets it. */
  Figure ceiling() {
    Ceiling ceiling = comparison.get().ceiling();
    return new Figure(ceiling.throughput(), ceiling.isMetBy(unprotected().value()));
  }

  /** The throughput of a scheme that includes two-phase routing, and so lies up to the ceiling. */
  Figure withRatios(Ratios ratios) {
    if (ceiling().proved()) {
      return unprotected();
    }
    SolveOptions how = options.toBuilder().ratios(ratios).build();
    return figure(solve(ratios.label(), byCity, how), Plan::throughput);
  }

  /** The throughput under a protection, over that without. */
  Figure kept(Kind kind) {
    return figure(protect(kind), Plan::throughput).over(unprotected());
  }

  /** The fewest intermediates that take 95% of the traffic while nothing is down. */
  Figure mainIntermediates(Kind kind) {
    return figure(protect(kind), plan -> fewestReaching(MAIN_SHARE, plan.splitRatios()));
  }

  /** The throughput if each router has this fraction of its links' capacity, over that without. */
  Figure keptWithAccess(double fraction) {
    return figure(withAccess(fraction), Plan::throughput).over(unprotected());
  }

  Figure intermediatesWithAccess(double fraction) {
    return figure(withAccess(fraction), plan -> plan.splitRatios().size());
  }

  /** The least such fraction, in steps of 0.05, that costs no throughput. */
  Figure accessNeeded() {
    boolean proved = true;
    for (int twentieths = 1; twentieths <= 20; twentieths++) {
      Figure kept = keptWithAccess(twentieths / 20.0);
      proved &= kept.proved();
      if (kept.value() >= 1 - 2 * PROVED_GAP) {
        return new Figure(twentieths / 20.0, proved);
      }
    }
    return Figure.MISSING;
  }

  /** The plans so far, by scheme; empty where there is none. */
  Map<String, Optional<Solution>> solutions() {
    return Collections.unmodifiableMap(solutions);
  }

  /** Why a figure is missing, or how far from optimal it may be. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  private static int fewestReaching(double share, Map<String, Double> ratios) {
    List<Double> largestFirst = ratios.values().stream().sorted(Comparator.reverseOrder()).toList();
    int count = 0;
    // Many optima have 19 ratios of 1/20, whose sum may round to just below 0.95.
    for (double sum = 0; sum < share - 1e-6; count++) {
      sum += largestFirst.get(count);
    }
    return count;
  }

  private Optional<Solution> plain() {
    return solve("two-phase", byCity, options);
  }

  private Optional<Solution> withAccess(double fraction) {
    Constraints onlyRouters = Constraints.builder().intermediates(byCity.routers()).build();
    return solve(
        "access " + fraction,
        AccessLinks.of(byCity, fraction),
        options.toBuilder().constraints(onlyRouters).build());
  }

  private Optional<Solution> protect(Kind kind) {
    boolean ofRouters = kind == Kind.ROUTER || kind == Kind.ROUTER_DEPENDENT;
    return solve(
        kind.label(),
        ofRouters ? byCity : withBridgesSplit,
        options.toBuilder().protection(Protection.parse(kind.label())).build());
  }

  private Optional<Solution> solve(String scheme, Network network, SolveOptions how) {
    return solutions.computeIfAbsent(
        scheme,
        key -> {
          String subject = "AS" + number + ", " + scheme;
          progress.accept("Solving " + subject);
          try {
            Solution solution = Planner.plan(network, how, ignored -> {});
            if (solution.gap() > PROVED_GAP) {
              notes.add(
                  "%s: the optimum is at most %s%% above the throughput found."
                      .formatted(subject, Math.ceil(1e5 * solution.gap()) / 1e3));
            }
            return Optional.of(solution);
          } catch (InfeasibleException e) {
            notes.add(subject + " has no figure: " + e.getMessage() + ".");
            return Optional.empty();
          }
        });
  }

  private Comparison compare() {
    progress.accept("Solving AS" + number + ", equal and pipe");
    return Comparison.of(byCity, options.timeLimitSeconds(), ignored -> {});
  }

  private static Figure figure(Optional<Solution> solved, ToDoubleFunction<Plan> quantity) {
    return solved
        .map(found -> new Figure(quantity.applyAsDouble(found.plan()), found.gap() <= PROVED_GAP))
        .orElse(Figure.MISSING);
  }

  private static Network read(Path weights, ReadOptions.Builder options) {
    return NetworkFile.read(weights, options.build()).network();
  }
}

package org.twophase.solve.optical;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.twophase.optical.Circuit;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Ratios;

/** Settles which routes and intermediates are worth trying, and has whole circuits chosen. */
final class CircuitSearch {
  /** The intermediates tried first. Each one more adds a circuit or two for every router. */
  private static final int SHORTLIST = 8;

  final Relaxation widest;
  final List<String> notes = new ArrayList<>();
  private final Task task;
  private final List<Circuit> lit;
  private final Set<Route> routes = new LinkedHashSet<>();

  CircuitSearch(Task task, List<Circuit> lit) {
    this.task = task;
    this.lit = lit;
    Shortage.checkHoses(task);
    Set<String> risks = task.hazards.risks();
    task.pairs(task.intermediates).forEach(pair -> routes.addAll(task.map.choices(pair, risks)));
    widest = Relaxation.mostThroughput(task, routes);
    routes.addAll(widest.used);
  }

  /** A bound on the circuits needed, if they came in any size. The hoses must be known to fit. */
  double circuitsBound() {
    return Relaxation.fewestCircuits(task, routes).bound();
  }

  /**
   * Chooses circuits for at least a throughput.
   *
   * @throws InfeasibleException with what is short, if none fit
   */
  Rounding.Choice choose(double throughput) {
    Set<Route> tried = new LinkedHashSet<>(routes);
    tried.addAll(new Stock(task, lit).keepable.keySet());
    List<String> ranked = ranked();
    Rounding rounding = new Rounding(task, tried, lit, throughput);
    int size = task.options.ratios() == Ratios.OPTIMAL ? SHORTLIST : ranked.size();
    for (boolean more = fitsUnrounded(); more; size *= 2) {
      List<String> shortlist = new ArrayList<>(task.intermediates);
      shortlist.retainAll(ranked.subList(0, Math.min(size, ranked.size())));
      more = shortlist.size() < ranked.size();
      Optional<Rounding.Choice> choice = rounding.through(shortlist);
      if (choice.isPresent()) {
        notes.clear();
        if (more) {
          notes.add(
              String.format(
                  "Only the %s most promising of %s routers were tried as intermediates.",
                  shortlist.size(), ranked.size()));
        }
        if (!choice.get().fewest) {
          notes.add("The search stopped before it proved that no fewer circuits will do.");
        }
        return choice.get();
      }
    }
    throw rounding
        .blockage()
        .map(InfeasibleException::new)
        .orElseGet(() -> Shortage.of(task, task.intermediates, tried, lit, throughput));
  }

  boolean fitsUnrounded() {
    return widest.reached() >= 1 - 1e-9;
  }

  /** First the routers with most lit circuits, then those that carry most where room is scarce. */
  private List<String> ranked() {
    Multiset<String> ends = HashMultiset.create();
    lit.forEach(circuit -> ends.addAll(List.of(circuit.from(), circuit.to())));
    return task.intermediates.stream()
        .sorted(
            Comparator.<String>comparingInt(ends::count)
                .thenComparingDouble(router -> widest.ratios.getOrDefault(router, 0.0))
                .thenComparingDouble(router -> task.hose(router).ingressMbps())
                .reversed())
        .collect(toList());
  }
}

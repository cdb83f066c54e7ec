package org.twophase.solve;

import static java.util.stream.Collectors.toMap;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.twophase.solve.CheapestTrees.Result;

/** Finds some mix of trees that fits the capacities, or else how much is missing and where. */
final class Fitting {
  /** An overload that is GLOP's rounding error, and within what the verifier allows. */
  private static final double ROUNDING = 9e-10;

  private static final double GAP = 1e-7;

  private Fitting() {}

  static boolean fits(Topology topology, TreeMix mix) {
    return topology.congestion(mix.loadMbps()) <= 1 + ROUNDING;
  }

  /**
   * Minimizes the worst overload, from any start.
   *
   * @param growth the multiple of the user's hoses that the topology has
   * @throws ShortfallException if some overload remains
   */
  static TreeMix find(
      Topology topology, CheapestTrees trees, TreeMix start, Search search, double growth) {
    Column everywhere =
        new Column(0, 1, topology.arcNumbers().boxed().collect(toMap(arc -> arc, arc -> -1.0)));
    Result least = solve(topology, trees, List.of(everywhere), start);
    if (fits(topology, least.mix)) {
      return least.mix;
    }
    if (least.bound <= 0 && search.outOfTime()) {
      throw new InfeasibleException(
          "the time limit stopped the search before it knew whether the hoses fit; allow more time");
    }
    TreeMix widened = solve(topology, trees, widenings(topology), least.mix).mix;
    if (fits(topology, widened)) {
      // The overload was rounding error.
      return widened;
    }
    throw new ShortfallException(
        growth / topology.congestion(least.mix.loadMbps()), missingMbps(topology, widened));
  }

  /** For each link, the column that adds to both its directions, at a cost of 1 for a mean link. */
  private static List<Column> widenings(Topology topology) {
    double meanMbps = Arrays.stream(topology.capacityMbps).average().orElseThrow();
    Map<String, Map<Integer, Double>> rows = new LinkedHashMap<>();
    topology
        .arcNumbers()
        .forEach(
            arc ->
                rows.computeIfAbsent(topology.arcs.get(arc).link(), link -> new TreeMap<>())
                    .put(arc, -meanMbps / topology.capacityMbps[arc]));
    List<Column> columns = new ArrayList<>();
    rows.values().forEach(link -> columns.add(new Column(0, 1, link)));
    return columns;
  }

  private static ImmutableMap<String, Double> missingMbps(Topology topology, TreeMix mix) {
    double[] load = mix.loadMbps();
    Map<String, Double> missing = new LinkedHashMap<>();
    topology
        .arcNumbers()
        .filter(arc -> load[arc] > topology.capacityMbps[arc] * (1 + ROUNDING))
        .forEach(
            arc ->
                missing.merge(
                    topology.arcs.get(arc).link(),
                    load[arc] - topology.capacityMbps[arc],
                    Math::max));
    return ImmutableMap.copyOf(missing);
  }

  private static Result solve(
      Topology topology, CheapestTrees trees, List<Column> extras, TreeMix start) {
    return trees
        .within(new double[topology.arcs.size()], extras, start, GAP)
        .orElseThrow(ColumnGeneration.UnsolvedException::new);
  }
}

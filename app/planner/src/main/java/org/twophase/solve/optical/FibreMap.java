package org.twophase.solve.optical;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.Multigraph;
import org.twophase.network.RouterPair;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;

/** The switches and the fibres that may be used, as a graph in which to find routes. */
final class FibreMap {
  /** Of routes that shun each other. More would save few spare circuits, and be long. */
  private static final int MOST_DISJOINT = 4;

  private final OpticalNetwork network;
  private final Graph<String, String> graph = new Multigraph<>(null, null, false);
  private final double dearest;
  private final double slowest;

  FibreMap(OpticalNetwork network, Predicate<Fibre> usable) {
    this.network = network;
    network.switches().keySet().forEach(graph::addVertex);
    List<Fibre> fibres = network.fibres().values().stream().filter(usable).collect(toList());
    fibres.forEach(fibre -> graph.addEdge(fibre.from(), fibre.to(), fibre.id()));
    dearest = largest(fibres, fibre -> fibre.cost().orElse(1));
    slowest = largest(fibres, fibre -> fibre.delayMillis().orElse(0));
  }

  List<Fibre> fibres() {
    return graph.edgeSet().stream().map(network::fibre).collect(toList());
  }

  boolean has(Route route) {
    return route.fibres().stream().map(Fibre::id).allMatch(graph::containsEdge);
  }

  /** What a channel of a fibre counts for, at most about 1: by its cost, and then by its delay. */
  double length(Fibre fibre) {
    return fibre.cost().orElse(1) / dearest + 0.01 * fibre.delayMillis().orElse(0) / slowest + 1e-3;
  }

  /** More than the length of any route. */
  double far() {
    return 2.0 * network.switches().size();
  }

  /** The sets of switches that stay joined without the fibres, group or switch of these names. */
  List<Set<String>> parts(Collection<String> lost) {
    return new ConnectivityInspector<>(
            new MaskSubgraph<>(graph, lost::contains, id -> isAtRisk(network.fibre(id), lost)))
        .connectedSets();
  }

  Optional<Route> cheapest(RouterPair ends, ToDoubleFunction<Fibre> price) {
    Graph<String, String> priced =
        new AsWeightedGraph<>(graph, id -> price.applyAsDouble(network.fibre(id)), false, false);
    return Optional.ofNullable(
            DijkstraShortestPath.findPathBetween(
                priced,
                network.router(ends.ingress()).opticalSwitch(),
                network.router(ends.egress()).opticalSwitch()))
        .map(
            path ->
                Route.of(
                    ends,
                    path.getVertexList(),
                    path.getEdgeList().stream().map(network::fibre).collect(toList())));
  }

  /**
   * The routes to try first: the shortest, the shortest round each of its risks, and with each of
   * those some that share as few of the given risks with it, and with each other, as can be.
   */
  Set<Route> choices(RouterPair ends, Set<String> risks) {
    Set<Route> starts = new LinkedHashSet<>();
    cheapest(ends, this::length).ifPresent(starts::add);
    for (Route shortest : List.copyOf(starts)) {
      shortest.risks().forEach(risk -> starts.add(shunning(ends, List.of(risk))));
    }
    Set<Route> choices = new LinkedHashSet<>(starts);
    for (Route start : starts) {
      List<String> taken = new ArrayList<>();
      Route last = start;
      for (int count = 1; count < MOST_DISJOINT; count++) {
        last.risks().stream().filter(risks::contains).forEach(taken::add);
        last = taken.isEmpty() ? last : shunning(ends, taken);
        if (count == 1 || last.risks().stream().noneMatch(taken::contains)) {
          choices.add(last);
        }
      }
    }
    return choices;
  }

  private Route shunning(RouterPair ends, List<String> risks) {
    return cheapest(ends, fibre -> length(fibre) + (isAtRisk(fibre, risks) ? far() : 0))
        .orElseThrow();
  }

  private static boolean isAtRisk(Fibre fibre, Collection<String> risks) {
    return risks.contains(fibre.id())
        || risks.contains(fibre.from())
        || risks.contains(fibre.to())
        || fibre.riskGroups().stream().anyMatch(risks::contains);
  }

  private static double largest(List<Fibre> fibres, ToDoubleFunction<Fibre> measure) {
    return fibres.stream().mapToDouble(measure).filter(amount -> amount > 0).max().orElse(1);
  }
}

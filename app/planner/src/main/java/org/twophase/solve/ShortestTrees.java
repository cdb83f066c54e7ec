package org.twophase.solve;

import java.util.Arrays;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.TreeSingleSourcePathsImpl;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedMultigraph;
import org.twophase.plan.Phase;

/** Finds {@link Tree}s with JGraphT's Dijkstra, in O(m + n log n) time each. */
final class ShortestTrees {
  private final Topology topology;
  private final Graph<Integer, Integer> forward;
  private final Graph<Integer, Integer> backward;

  ShortestTrees(Topology topology) {
    this.topology = topology;
    forward = graph(topology, topology.tail, topology.head);
    backward = graph(topology, topology.head, topology.tail);
  }

  /** The shortest tree at these prices per Mbit/s, which are not negative. */
  Tree find(Phase phase, int intermediate, double[] prices) {
    Graph<Integer, Integer> priced =
        new AsWeightedGraph<>(
            phase == Phase.ONE ? backward : forward, arc -> prices[arc], false, false);
    var paths =
        (TreeSingleSourcePathsImpl<Integer, Integer>)
            new DijkstraShortestPath<>(priced).getPaths(intermediate);
    int[] parentArc = new int[topology.routers.size()];
    double[] distance = new double[parentArc.length];
    Arrays.fill(parentArc, Tree.NO_ARC);
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    paths
        .getDistanceAndPredecessorMap()
        .forEach(
            (router, step) -> {
              distance[router] = step.getFirst();
              parentArc[router] = router == intermediate ? Tree.NO_ARC : step.getSecond();
            });
    return new Tree(topology, phase, intermediate, parentArc, distance);
  }

  private static Graph<Integer, Integer> graph(Topology topology, int[] from, int[] to) {
    Graph<Integer, Integer> graph = new DirectedMultigraph<>(null, null, false);
    topology.routerNumbers().forEach(graph::addVertex);
    topology
        .arcNumbers()
        .filter(arc -> !topology.drained.get(from[arc]))
        .forEach(arc -> graph.addEdge(from[arc], to[arc], arc));
    return graph;
  }
}

package org.twophase.solve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.util.Arrays;
import java.util.List;
import org.twophase.plan.Phase;

/** Finds the routers that can be intermediates, or the reason why none can. */
final class Intermediates {
  private Intermediates() {}

  /** The routers that every sender reaches and that reach every receiver: at least one. */
  static List<Integer> possible(Topology topology, ShortestTrees trees) {
    List<Integer> possible =
        topology
            .routerNumbers()
            .filter(
                router ->
                    Arrays.stream(Phase.values())
                        .map(phase -> trees.find(phase, router, topology.length))
                        .allMatch(tree -> Double.isFinite(tree.cost())))
            .boxed()
            .collect(toImmutableList());
    if (possible.isEmpty()) {
      throw new InfeasibleException(cause(topology, trees));
    }
    return possible;
  }

  private static String cause(Topology topology, ShortestTrees trees) {
    for (int from = 0; from < topology.routers.size(); from++) {
      Tree tree = trees.find(Phase.TWO, from, topology.length);
      for (int to = 0; to < topology.routers.size(); to++) {
        if (topology.hoseMbps(Phase.ONE, from) > 0
            && topology.hoseMbps(Phase.TWO, to) > 0
            && !tree.reaches(to)) {
          return String.format(
              "no path leads from %s to %s, though their hoses allow traffic that way; add a link,"
                  + " or set the ingress of the one or the egress of the other to 0",
              topology.routers.get(from), topology.routers.get(to));
        }
      }
    }
    return "no router can be an intermediate: over these directed links none is both reached from"
        + " every ingress and able to reach every egress; add a link, or make one full duplex";
  }
}

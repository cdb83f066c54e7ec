package org.twophase.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.twophase.plan.Phase;
import org.twophase.solve.LinearProgram.Optimum;

/**
 * The best fixed paths for each pair, with no intermediate (thesis §5.4.2), as one linear program.
 *
 * <p>Each pair sends a flow as large as the throughput. On each arc, every ingress and every egress
 * has a price, and a pair's two prices cover its flow there. By duality no matrix loads the arc
 * beyond the hoses' worth at these prices, which is kept within its capacity. The program has a
 * column and a row for each pair and arc, so it suits small networks only.
 */
final class DirectRouting {
  private final Topology topology;
  private final double unit;
  private final int arcs;
  private final int routers;
  private final List<int[]> pairs = new ArrayList<>();

  /** The unit is a throughput of the optimum's magnitude. */
  DirectRouting(Topology topology, double unit) {
    this.topology = topology;
    this.unit = unit;
    arcs = topology.arcs.size();
    routers = topology.routers.size();
    for (int from = 0; from < routers; from++) {
      for (int to = 0; to < routers; to++) {
        if (from != to
            && topology.hoseMbps(Phase.ONE, from) > 0
            && topology.hoseMbps(Phase.TWO, to) > 0) {
          pairs.add(new int[] {from, to});
        }
      }
    }
  }

  /** The number of flow variables. */
  long size() {
    return (long) pairs.size() * arcs;
  }

  /** The optimal paths, unless time runs out. */
  Optional<PairPaths> solve(Search search) {
    Column[][] flows = new Column[pairs.size()][arcs];
    Map<Integer, Double> everyPair = new TreeMap<>();
    try (LinearProgram program =
        new LinearProgram(arcs, pairs.size() * (arcs + routers), row -> false)) {
      for (int pair = 0; pair < pairs.size(); pair++) {
        everyPair.put(routerRow(pair, pairs.get(pair)[0]), -1.0);
        everyPair.put(routerRow(pair, pairs.get(pair)[1]), 1.0);
        for (int arc = 0; arc < arcs; arc++) {
          Map<Integer, Double> flow = new TreeMap<>(Map.of(coverRow(pair, arc), 1.0));
          program.add(new Column(0, 0, flow)); // The cover's slack.
          flow.put(routerRow(pair, topology.tail[arc]), 1.0);
          flow.put(routerRow(pair, topology.head[arc]), -1.0);
          flows[pair][arc] = new Column(0, 0, flow);
          program.add(flows[pair][arc]);
        }
      }
      program.add(new Column(1, 0, everyPair));
      topology.arcNumbers().forEach(arc -> addPrices(arc, program));
      return program.solve(search.secondsLeft()).map(optimum -> paths(optimum, flows));
    }
  }

  private void addPrices(int arc, LinearProgram program) {
    for (Phase phase : Phase.values()) {
      Map<Integer, Map<Integer, Double>> byRouter = new HashMap<>();
      for (int pair = 0; pair < pairs.size(); pair++) {
        byRouter
            .computeIfAbsent(pairs.get(pair)[phase.number() - 1], router -> new TreeMap<>())
            .put(coverRow(pair, arc), -1.0);
      }
      byRouter.forEach(
          (router, price) -> {
            price.put(arc, unit * topology.hoseMbps(phase, router) / topology.capacityMbps[arc]);
            program.add(new Column(0, 0, price));
          });
    }
  }

  private PairPaths paths(Optimum optimum, Column[][] flows) {
    PairPaths.Builder paths = new PairPaths.Builder(topology);
    for (int pair = 0; pair < pairs.size(); pair++) {
      double[] flow = new double[arcs];
      for (int arc = 0; arc < arcs; arc++) {
        flow[arc] = optimum.amounts.getOrDefault(flows[pair][arc], 0.0);
      }
      paths.addFlow(pairs.get(pair)[0], pairs.get(pair)[1], flow);
    }
    return paths.build(unit * optimum.throughput(), true);
  }

  private int coverRow(int pair, int arc) {
    return arcs + pair * (arcs + routers) + arc;
  }

  private int routerRow(int pair, int router) {
    return coverRow(pair, arcs) + router;
  }
}

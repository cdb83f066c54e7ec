package org.twophase.solve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Path;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * Turns flows into a plan with few and short tunnels, since each becomes rules on switches.
 *
 * <p>It first splits each intermediate's flow into paths, large hoses first, so that these stay
 * whole and small ones take the splits. It then takes up each router's paths in turn, and lays them
 * again where the spare capacity allows fewer or shorter ones.
 */
final class TunnelLayout {
  private static final int MAX_PASSES = 6;

  private final Topology topology;
  private final WidePaths widePaths;
  private final Map<String, Double> splitRatios = new LinkedHashMap<>();
  private final List<Demand> demands = new ArrayList<>();

  private TunnelLayout(Topology topology) {
    this.topology = topology;
    widePaths = new WidePaths(topology);
  }

  static Plan plan(Topology topology, Flows flows, Search search) {
    TunnelLayout layout = new TunnelLayout(topology);
    List<Integer> intermediates = flows.intermediates();
    double total = intermediates.stream().mapToDouble(flows::amount).sum();
    for (int intermediate : intermediates) {
      double ratio =
          topology
              .policy
              .ratios
              .map(fixed -> fixed[intermediate])
              .orElse(flows.amount(intermediate) / total);
      layout.splitRatios.put(topology.routers.get(intermediate), ratio);
      for (Phase phase : Phase.values()) {
        layout.decompose(phase, intermediate, ratio, flows.unitLoadMbps(phase, intermediate));
      }
    }
    layout.simplify(search.floor(layout.throughput(), 0.99), search.outOfTime() ? 1 : MAX_PASSES);
    return layout.build(search.upperBound());
  }

  private void decompose(Phase phase, int intermediate, double ratio, double[] flowMbps) {
    Tree shortest = topology.tree(phase, intermediate, topology.length);
    List<Integer> routers =
        topology
            .routerNumbers()
            .filter(router -> router != intermediate && shortest.reaches(router))
            .boxed()
            .sorted(Comparator.comparingDouble(router -> -topology.hoseMbps(phase, router)))
            .collect(toImmutableList());
    for (int router : routers) {
      double hose = topology.hoseMbps(phase, router);
      Demand demand = new Demand(phase, shortest.path(router), ratio * hose);
      demand.take(widePaths.route(from(demand), to(demand), hose, flowMbps, Integer.MAX_VALUE));
      demands.add(demand);
    }
  }

  /** Lays demands again for as long as that helps, and keeps at least this throughput. */
  private void simplify(double throughput, int passes) {
    double[] room = loadMbps();
    Arrays.setAll(room, arc -> topology.capacityMbps[arc] / throughput - room[arc]);
    List<Demand> largestFirst = new ArrayList<>(demands);
    largestFirst.sort(Comparator.comparingDouble(demand -> -demand.mbps));
    boolean changed = true;
    for (int pass = 0; changed && pass < passes; pass++) {
      changed = false;
      for (Demand demand : largestFirst) {
        changed |= !demand.isSimplest() && layAgain(demand, room);
      }
    }
  }

  private boolean layAgain(Demand demand, double[] room) {
    demand.addLoad(room, 1);
    int maxPaths = Math.max(1, demand.shares.size() - 1);
    Map<List<Integer>, Double> paths =
        widePaths.route(from(demand), to(demand), demand.mbps, room.clone(), maxPaths);
    boolean simpler =
        WidePaths.carryAll(paths, demand.mbps)
            && (demand.shares.size() > 1 || hops(paths) < hops(demand.shares));
    if (simpler) {
      demand.take(paths);
    }
    demand.addLoad(room, -1);
    return simpler;
  }

  private Plan build(double upperBound) {
    List<Tunnel> tunnels = new ArrayList<>();
    demands.sort(
        Comparator.<Demand, Phase>comparing(demand -> demand.phase)
            .thenComparingInt(this::from)
            .thenComparingInt(this::to));
    for (Demand demand : demands) {
      demand.shares.forEach(
          (arcs, share) ->
              tunnels.add(
                  Tunnel.of(
                      demand.phase, Path.of(Lists.transform(arcs, topology.arcs::get)), share)));
    }
    return Plan.builder()
        .splitRatios(splitRatios)
        .tunnels(tunnels)
        .throughput(throughput())
        .upperBound(upperBound)
        .build();
  }

  private double throughput() {
    return 1 / topology.congestion(loadMbps());
  }

  private double[] loadMbps() {
    double[] load = new double[topology.arcs.size()];
    demands.forEach(demand -> demand.addLoad(load, 1));
    return load;
  }

  private int from(Demand demand) {
    return topology.tail[demand.shortestPath.get(0)];
  }

  private int to(Demand demand) {
    return topology.head[Iterables.getLast(demand.shortestPath)];
  }

  private static int hops(Map<List<Integer>, Double> paths) {
    return paths.keySet().stream().mapToInt(List::size).sum();
  }

  /** One phase's traffic between a router and an intermediate, and each path's share of it. */
  private static final class Demand {
    final Phase phase;
    final List<Integer> shortestPath;
    final double mbps;
    final Map<List<Integer>, Double> shares = new LinkedHashMap<>();

    Demand(Phase phase, List<Integer> shortestPath, double mbps) {
      this.phase = phase;
      this.shortestPath = shortestPath;
      this.mbps = mbps;
    }

    /** Takes these paths, in proportion to their amounts, or the shortest if there are none. */
    void take(Map<List<Integer>, Double> amounts) {
      double sum = amounts.values().stream().mapToDouble(amount -> amount).sum();
      shares.clear();
      amounts.forEach((path, amount) -> shares.put(path, amount / sum));
      if (shares.isEmpty()) {
        shares.put(shortestPath, 1.0);
      }
    }

    boolean isSimplest() {
      return shares.size() == 1 && hops(shares) == shortestPath.size();
    }

    void addLoad(double[] loadMbps, int sign) {
      shares.forEach((path, share) -> path.forEach(arc -> loadMbps[arc] += sign * share * mbps));
    }
  }
}

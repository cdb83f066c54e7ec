package org.twophase.solve;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** Collects a design's ratios and tunnels, and makes the network that just carries them. */
final class Sizing {
  /** The least rate that a network's file may state. */
  private static final double MIN_MBPS = 1e-6;

  /** Enough digits for the verifier, and few enough to make 400 of 399.99999999999994. */
  private static final MathContext DIGITS = new MathContext(12);

  private final Topology topology;
  private final Map<String, Double> ratios = new LinkedHashMap<>();
  private final Map<RouterPair, Map<String, Double>> pairRatios = new LinkedHashMap<>();
  private final Map<Phase, Map<Path, Double>> tunnels = new LinkedHashMap<>();
  private final Map<Arc, Double> needMbps = new LinkedHashMap<>();

  Sizing(Topology topology) {
    this.topology = topology;
  }

  void setRatio(int intermediate, double ratio) {
    ratios.put(topology.routers.get(intermediate), ratio);
  }

  void setPairRatio(int ingress, int egress, int intermediate, double ratio) {
    pairRatios
        .computeIfAbsent(pair(topology, ingress, egress), key -> new LinkedHashMap<>())
        .put(topology.routers.get(intermediate), ratio);
  }

  void addTunnel(Phase phase, List<Integer> arcs, double share, double mbps) {
    Path path = Path.of(Lists.transform(arcs, topology.arcs::get));
    tunnels(phase).merge(path, share, Double::sum);
    path.arcs().forEach(arc -> needMbps.merge(arc, mbps, Double::sum));
  }

  /** What each arc in use must carry. */
  ImmutableMap<Arc, Double> needMbps() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            needMbps, mbps -> Math.max(MIN_MBPS, new BigDecimal(mbps, DIGITS).doubleValue())));
  }

  /**
   * The links in use, each with what its busier direction needs, and the routers that have one.
   *
   * @param capped whether rounding must not take a link beyond the capacity that it has
   */
  Network network(Network candidates, boolean capped) {
    Map<Arc, Double> needs = needMbps();
    List<Link> links = new ArrayList<>();
    Set<String> linked = new HashSet<>();
    for (Link link : candidates.links()) {
      double mbps =
          link.arcs().stream().mapToDouble(arc -> needs.getOrDefault(arc, 0.0)).max().orElse(0);
      if (mbps > 0) {
        double most = capped ? link.capacityMbps() : Double.POSITIVE_INFINITY;
        links.add(link.toBuilder().capacityMbps(Math.min(mbps, most)).build());
        linked.addAll(List.of(link.from(), link.to()));
      }
    }
    return Network.of(
        Maps.filterEntries(
            candidates.hoses(),
            router -> linked.contains(router.getKey()) || !router.getValue().isNone()),
        links);
  }

  /** The plan on that network, which also reaches the routers and pairs that have no traffic. */
  Plan plan(Network designed, double throughput) {
    Topology built = new Topology(designed, Set.of());
    Map<Phase, Map<Path, Double>> all = new LinkedHashMap<>();
    Map<RouterPair, ImmutableMap<String, Double>> own = new LinkedHashMap<>();
    for (Phase phase : Phase.values()) {
      all.put(phase, new LinkedHashMap<>(tunnels(phase)));
      Set<RouterPair> joined = new HashSet<>();
      tunnels(phase).keySet().forEach(path -> joined.add(RouterPair.of(path.from(), path.to())));
      for (Path path : idlePaths(built, phase)) {
        RouterPair ends = RouterPair.of(path.from(), path.to());
        if (pairRatios.containsKey(ends)) {
          continue;
        }
        if (!pairRatios.isEmpty()) {
          own.put(ends, ImmutableMap.of(path.from(), 1.0));
        }
        if (joined.add(ends)) {
          tunnelsOf(all, phase).put(path, 1.0);
        }
      }
    }
    pairRatios.forEach((pair, split) -> own.put(pair, ImmutableMap.copyOf(split)));
    List<Tunnel> list = new ArrayList<>();
    all.forEach((phase, paths) -> paths.forEach((path, s) -> list.add(Tunnel.of(phase, path, s))));
    list.sort(
        Comparator.comparing(Tunnel::phase).thenComparing(Tunnel::from).thenComparing(Tunnel::to));
    return Plan.builder()
        .splitRatios(ratios)
        .pairRatios(own)
        .tunnels(list)
        .throughput(throughput)
        .upperBound(Math.max(throughput, accessBound(designed)))
        .build();
  }

  /** Shortest paths to or from each intermediate; or, for pairs' own ratios, direct ones. */
  private List<Path> idlePaths(Topology built, Phase phase) {
    List<Path> paths = new ArrayList<>();
    for (int root = 0; root < built.routers.size(); root++) {
      if (pairRatios.isEmpty() ? ratios.containsKey(built.routers.get(root)) : phase == Phase.TWO) {
        Tree tree = built.tree(phase, root, built.length);
        built
            .routerNumbers()
            .filter(router -> router != tree.intermediate && tree.reaches(router))
            .mapToObj(router -> Path.of(Lists.transform(tree.path(router), built.arcs::get)))
            .forEach(paths::add);
      }
    }
    return paths;
  }

  /** No throughput is higher than what a router's own links allow for its traffic. */
  private static double accessBound(Network network) {
    double received = network.hoses().values().stream().mapToDouble(Hose::egressMbps).sum();
    Map<String, Double> leaving = new HashMap<>();
    network
        .arcs()
        .forEach((arc, link) -> leaving.merge(arc.from(), link.capacityMbps(), Double::sum));
    return leaving.entrySet().stream()
        .mapToDouble(
            router -> {
              Hose hose = network.hose(router.getKey());
              return router.getValue()
                  / Math.max(0, Math.min(hose.ingressMbps(), received - hose.egressMbps()));
            })
        .min()
        .orElseThrow();
  }

  private Map<Path, Double> tunnels(Phase phase) {
    return tunnelsOf(tunnels, phase);
  }

  private static Map<Path, Double> tunnelsOf(Map<Phase, Map<Path, Double>> byPhase, Phase phase) {
    return byPhase.computeIfAbsent(phase, key -> new LinkedHashMap<>());
  }

  private static RouterPair pair(Topology topology, int ingress, int egress) {
    return RouterPair.of(topology.routers.get(ingress), topology.routers.get(egress));
  }
}

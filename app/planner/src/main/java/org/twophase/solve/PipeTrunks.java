package org.twophase.solve;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * Two-phase routing with ratios per pair (thesis §5.3). A trunk joins each router to each other,
 * and both phases share it. A route is two trunks, or one if an end is the intermediate.
 */
final class PipeTrunks implements Trunks {
  private final Topology topology;
  private final int routers;

  PipeTrunks(Topology topology) {
    this.topology = topology;
    routers = topology.routers.size();
  }

  @Override
  public int count() {
    return routers * routers;
  }

  @Override
  public int[] usable(int from, int to) {
    return IntStream.concat(
            IntStream.of(trunk(from, to)),
            topology
                .routerNumbers()
                .filter(via -> via != from && via != to && relays(via))
                .flatMap(via -> IntStream.of(trunk(from, via), trunk(via, to))))
        .toArray();
  }

  @Override
  public Optional<List<Integer>> route(int from, int to, double[] prices) {
    boolean straight = topology.policy.allows(from) || topology.policy.allows(to);
    double least = straight ? prices[trunk(from, to)] : Double.POSITIVE_INFINITY;
    List<Integer> route = List.of(trunk(from, to));
    for (int via = 0; via < routers; via++) {
      if (via != from && via != to && relays(via)) {
        double price = prices[trunk(from, via)] + prices[trunk(via, to)];
        if (price < least * (1 - 1e-14)) {
          least = price;
          route = List.of(trunk(from, via), trunk(via, to));
        }
      }
    }
    return Double.isFinite(least) ? Optional.of(route) : Optional.empty();
  }

  @Override
  public List<List<Integer>> paths(double[] arcPrices) {
    List<List<Integer>> paths = new ArrayList<>();
    for (int from = 0; from < routers; from++) {
      topology
          .routerNumbers()
          .mapToObj(topology.tree(Phase.TWO, from, arcPrices)::path)
          .forEach(paths::add);
    }
    return paths;
  }

  @Override
  public Plan.Builder plan(PairRouting routing) {
    Map<RouterPair, Map<String, Double>> ratios = new LinkedHashMap<>();
    Map<Phase, Set<Integer>> taken = new EnumMap<>(Phase.class);
    routing.forEachRoute(
        (from, to, route, share) -> {
          int via = route.size() == 2 ? route.get(0) % routers : end(from, to);
          ratios
              .computeIfAbsent(
                  RouterPair.of(topology.routers.get(from), topology.routers.get(to)),
                  pair -> new LinkedHashMap<>())
              .put(topology.routers.get(via), share);
          if (via != from) {
            taken.computeIfAbsent(Phase.ONE, phase -> new TreeSet<>()).add(trunk(from, via));
          }
          if (via != to) {
            taken.computeIfAbsent(Phase.TWO, phase -> new TreeSet<>()).add(trunk(via, to));
          }
        });
    List<Tunnel> tunnels = new ArrayList<>();
    taken.forEach(
        (phase, trunks) -> trunks.forEach(trunk -> lay(phase, routing.paths(trunk), tunnels)));
    return Plan.builder()
        .pairRatios(Maps.transformValues(ratios, ImmutableMap::copyOf))
        .tunnels(tunnels);
  }

  private void lay(Phase phase, Map<List<Integer>, Double> paths, List<Tunnel> tunnels) {
    paths.forEach(
        (arcs, share) ->
            tunnels.add(
                Tunnel.of(phase, Path.of(Lists.transform(arcs, topology.arcs::get)), share)));
  }

  /** The end that counts as the intermediate of a route of one trunk. */
  private int end(int from, int to) {
    return relays(from) || !topology.policy.allows(to) ? from : to;
  }

  private boolean relays(int router) {
    return topology.policy.allows(router) && !topology.drained.get(router);
  }

  private int trunk(int from, int to) {
    return from * routers + to;
  }
}

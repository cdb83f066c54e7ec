package org.twophase.solve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** Direct routing (thesis §5.4): each arc is a trunk, and a route is any path within the limits. */
final class ArcTrunks implements Trunks {
  private final Topology topology;
  private final int[] arcs;
  private final double[][] budgets;

  ArcTrunks(Topology topology) {
    this.topology = topology;
    arcs = topology.arcNumbers().toArray();
    budgets = new double[topology.policy.limits.size()][topology.routers.size()];
    for (int limit = 0; limit < budgets.length; limit++) {
      Arrays.fill(budgets[limit], topology.policy.limits.get(limit).most);
    }
  }

  @Override
  public int count() {
    return arcs.length;
  }

  @Override
  public int[] usable(int from, int to) {
    return arcs;
  }

  @Override
  public Optional<List<Integer>> route(int from, int to, double[] prices) {
    if (budgets.length > 0 && topology.hasTraffic(from, to)) {
      return new LimitedPaths(topology, Phase.TWO, from, prices, budgets).path(to);
    }
    Tree tree = topology.tree(Phase.TWO, from, prices);
    return tree.reaches(to) ? Optional.of(tree.path(to)) : Optional.empty();
  }

  @Override
  public List<List<Integer>> paths(double[] arcPrices) {
    return topology.arcNumbers().mapToObj(List::of).collect(toImmutableList());
  }

  /** Each pair's intermediate is its ingress, so that its paths are tunnels of phase 2. */
  @Override
  public Plan.Builder plan(PairRouting routing) {
    Map<RouterPair, ImmutableMap<String, Double>> ratios = new LinkedHashMap<>();
    List<Tunnel> tunnels = new ArrayList<>();
    routing.forEachRoute(
        (from, to, route, share) -> {
          Path path = Path.of(Lists.transform(route, topology.arcs::get));
          ratios.put(RouterPair.of(path.from(), path.to()), ImmutableMap.of(path.from(), 1.0));
          tunnels.add(Tunnel.of(Phase.TWO, path, share));
        });
    return Plan.builder().pairRatios(ratios).tunnels(tunnels);
  }
}

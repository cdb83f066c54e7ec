package org.twophase.solve;

import static java.util.Comparator.comparingDouble;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.plan.Phase;

/** Trees with the share of all traffic that each takes. Those of one phase sum to 1. */
final class TreeMix {
  /** A share below this is the linear program's rounding error. */
  private static final double DUST = 1e-11;

  private final Topology topology;
  private final Map<Tree, Double> shares;

  TreeMix(Topology topology, Map<Tree, Double> shares) {
    this.topology = topology;
    this.shares = shares;
  }

  /** A linear program's amounts, mended so that both phases give each intermediate one ratio. */
  static TreeMix settled(Topology topology, Map<Tree, Double> amounts) {
    Map<Tree, Double> shares = new LinkedHashMap<>(amounts);
    shares.values().removeIf(amount -> amount < DUST);
    double[][] sums = new double[topology.routers.size()][2];
    shares.forEach((tree, amount) -> sums[tree.intermediate][tree.phase.number() - 1] += amount);
    double[] ratios =
        topology.routerNumbers().mapToDouble(at -> Math.min(sums[at][0], sums[at][1])).toArray();
    double total = topology.routerNumbers().mapToDouble(at -> ratios[at]).sum();
    shares.replaceAll(
        (tree, amount) ->
            amount
                / sums[tree.intermediate][tree.phase.number() - 1]
                * (ratios[tree.intermediate] / total));
    shares.values().removeIf(share -> share == 0);
    return new TreeMix(topology, shares);
  }

  Set<Tree> trees() {
    return shares.keySet();
  }

  double[] loadMbps() {
    double[] sum = new double[topology.arcs.size()];
    shares.forEach(
        (tree, share) -> {
          double[] load = tree.loadMbps();
          topology.arcNumbers().forEach(arc -> sum[arc] += share * load[arc]);
        });
    return sum;
  }

  double cost(double[] pricesPerMbps) {
    double[] load = loadMbps();
    return topology.arcNumbers().mapToDouble(arc -> load[arc] * pricesPerMbps[arc]).sum();
  }

  /** Its ratios, largest first, and its tunnels for the routers that have a hose. */
  Sizing sizing() {
    Map<Integer, Double> ratios = new LinkedHashMap<>();
    shares.forEach(
        (tree, share) ->
            ratios.merge(tree.intermediate, tree.phase == Phase.ONE ? share : 0, Double::sum));
    Sizing sizing = new Sizing(topology);
    ratios.entrySet().stream()
        .sorted(comparingDouble(ratio -> -ratio.getValue()))
        .forEach(ratio -> sizing.setRatio(ratio.getKey(), ratio.getValue()));
    shares.forEach(
        (tree, share) -> {
          for (int router = 0; router < topology.routers.size(); router++) {
            double hose = topology.hoseMbps(tree.phase, router);
            if (hose > 0 && router != tree.intermediate) {
              List<Integer> path = tree.path(router);
              double part = share / ratios.getOrDefault(tree.intermediate, share);
              sizing.addTunnel(tree.phase, path, part, share * hose);
            }
          }
        });
    return sizing;
  }
}

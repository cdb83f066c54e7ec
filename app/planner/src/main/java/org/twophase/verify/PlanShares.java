package org.twophase.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.twophase.network.Arc;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * The shares of a plan with common ratios. Phase 1 does not depend on the egress, nor phase 2 on
 * the ingress, so a pair's share of an arc is the sum of one term for each end.
 */
final class PlanShares extends ArcShares {
  private final Map<Arc, double[]> byIngress = new HashMap<>();
  private final Map<Arc, double[]> byEgress = new HashMap<>();
  private final double[] unused;

  PlanShares(Situation situation) {
    super(situation.network);
    Plan plan = situation.plan;
    unused = new double[routers()];
    for (Tunnel tunnel : plan.tunnels()) {
      boolean first = tunnel.phase() == Phase.ONE;
      double ratio = plan.splitRatios().getOrDefault(first ? tunnel.to() : tunnel.from(), 0.0);
      int edge = number(first ? tunnel.from() : tunnel.to());
      Map<Arc, double[]> terms = first ? byIngress : byEgress;
      situation.follow(tunnel, (arc, share) -> add(terms, arc, edge, ratio * share));
    }
  }

  private void add(Map<Arc, double[]> terms, Arc arc, int edge, double share) {
    terms.computeIfAbsent(arc, key -> new double[routers()])[edge] += share;
  }

  /** The sum of the bandwidths of the tunnels on an arc. */
  @Override
  double claimedMbps(Arc arc, double enoughMbps) {
    return dot(byIngress.getOrDefault(arc, unused), ingressMbps)
        + dot(byEgress.getOrDefault(arc, unused), egressMbps);
  }

  @Override
  double[][] on(Arc arc) {
    double[] first = byIngress.getOrDefault(arc, unused);
    double[] second = byEgress.getOrDefault(arc, unused);
    double[][] shares = new double[routers()][routers()];
    for (int ingress = 0; ingress < routers(); ingress++) {
      for (int egress = 0; egress < routers(); egress++) {
        shares[ingress][egress] = first[ingress] + second[egress];
      }
    }
    return shares;
  }

  /** The worst load if routers could also send to themselves: each phase is then on its own. */
  @Override
  double boundMbps(Arc arc) {
    double total = Math.min(Arrays.stream(ingressMbps).sum(), Arrays.stream(egressMbps).sum());
    return heaviest(byIngress.getOrDefault(arc, unused), ingressMbps, total)
        + heaviest(byEgress.getOrDefault(arc, unused), egressMbps, total);
  }

  /** The load when the hoses with the largest shares fill up first, until the total is reached. */
  private static double heaviest(double[] shares, double[] hosesMbps, double totalMbps) {
    List<Integer> routers = new ArrayList<>();
    IntStream.range(0, shares.length).filter(router -> shares[router] > 0).forEach(routers::add);
    routers.sort(Comparator.comparingDouble(router -> -shares[router]));
    double load = 0;
    double left = totalMbps;
    for (int router : routers) {
      double sent = Math.min(left, hosesMbps[router]);
      load += shares[router] * sent;
      left -= sent;
    }
    return load;
  }
}

package org.twophase.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Network;

/** For each arc, the share of each pair's traffic that crosses it. Routers go by their number. */
abstract class ArcShares {
  final double[] ingressMbps;
  final double[] egressMbps;
  private final Map<String, Integer> numbers = new HashMap<>();

  ArcShares(Network network) {
    network.routers().forEach(router -> numbers.put(router, numbers.size()));
    ingressMbps = network.hoses().values().stream().mapToDouble(Hose::ingressMbps).toArray();
    egressMbps = network.hoses().values().stream().mapToDouble(Hose::egressMbps).toArray();
  }

  static ArcShares of(Situation situation) {
    return situation.plan.pairRatios().isEmpty()
        ? new PlanShares(situation)
        : new RoutingShares(situation);
  }

  /** The shares on an arc, by ingress and egress. */
  abstract double[][] on(Arc arc);

  /**
   * A load that no matrix exceeds on an arc, found far faster than the worst one. Any that is low
   * enough will do.
   */
  abstract double boundMbps(Arc arc, double enoughMbps);

  /**
   * The load that a plan's claim must allow for on an arc, or any bound on it that is low enough.
   */
  double claimedMbps(Arc arc, double enoughMbps) {
    double boundMbps = boundMbps(arc, enoughMbps);
    return boundMbps <= enoughMbps ? boundMbps : worstCase(arc).loadMbps();
  }

  final Transportation worstCase(Arc arc) {
    return Transportation.maximize(on(arc), ingressMbps, egressMbps);
  }

  final int number(String router) {
    return requireNonNull(numbers.get(router));
  }

  final int routers() {
    return numbers.size();
  }

  static double dot(double[] shares, double[] ratesMbps) {
    return IntStream.range(0, shares.length).mapToDouble(i -> shares[i] * ratesMbps[i]).sum();
  }
}

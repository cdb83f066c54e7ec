package org.twophase.solve;

import java.util.Arrays;
import java.util.List;
import org.twophase.plan.Phase;

/**
 * A dual solution of a {@link PairProgram}: a price for each arc, and for each trunk a matrix
 * within the hoses, times the price of its cheapest path.
 *
 * <p>A trunk's bandwidth must carry its matrix, so a pair that takes the trunk owes its entry of
 * that matrix. All pairs together can pay no more than the capacities are worth. So that worth,
 * over the sum of all pairs' cheapest routes, bounds the throughput, however the prices were found.
 */
final class PairPrices {
  /** Per Mbit/s. */
  final double[] arcs;

  /** By pair, and then in the order of its usable trunks. */
  final double[][] tolls;

  /** What all capacity is worth. */
  final double worth;

  PairPrices(double[] arcs, double[][] tolls, double worth) {
    this.arcs = arcs;
    this.tolls = tolls;
    this.worth = worth;
  }

  /**
   * Makes the tolls fit the hoses at the trunks' prices, and spreads what is left of the hoses over
   * the pairs. A master problem has no price for a trunk that a pair has not tried yet; with this
   * one, the pair need not try most of them.
   */
  void fill(Topology topology, List<PairProgram.Pair> pairs, double[] trunkPrices) {
    int routers = topology.routers.size();
    double[][] sent = new double[trunkPrices.length][routers];
    double[][] received = new double[trunkPrices.length][routers];
    forEachToll(
        pairs,
        (pair, trunk, toll) -> {
          sent[trunk][pair.from] += toll;
          received[trunk][pair.to] += toll;
          return toll;
        });
    double[] scales = new double[trunkPrices.length];
    for (int trunk = 0; trunk < scales.length; trunk++) {
      double price = Double.isFinite(trunkPrices[trunk]) ? trunkPrices[trunk] : 0;
      double need =
          Math.max(
              fullest(topology, Phase.ONE, sent[trunk]),
              fullest(topology, Phase.TWO, received[trunk]));
      scales[trunk] = need > price ? price / need : 1;
      leave(topology, Phase.ONE, price, scales[trunk], sent[trunk]);
      leave(topology, Phase.TWO, price, scales[trunk], received[trunk]);
    }
    double[][] takers = new double[trunkPrices.length][routers];
    double[][] givers = new double[trunkPrices.length][routers];
    forEachToll(
        pairs,
        (pair, trunk, toll) -> {
          takers[trunk][pair.from] += received[trunk][pair.to];
          givers[trunk][pair.to] += sent[trunk][pair.from];
          return toll * scales[trunk];
        });
    forEachToll(
        pairs,
        (pair, trunk, toll) -> {
          double rivals = Math.max(takers[trunk][pair.from], givers[trunk][pair.to]);
          double extra =
              rivals > 0 ? sent[trunk][pair.from] * received[trunk][pair.to] / rivals : 0;
          return Double.isFinite(trunkPrices[trunk]) ? toll + extra : Double.POSITIVE_INFINITY;
        });
  }

  /** A weighted mean with other prices, which is a dual solution too. The weight is not 0 or 1. */
  PairPrices blend(double weight, PairPrices other) {
    double mine = weight / worth;
    double theirs = (1 - weight) / other.worth;
    double[][] mean = new double[tolls.length][];
    Arrays.setAll(mean, pair -> sum(mine, tolls[pair], theirs, other.tolls[pair]));
    return new PairPrices(sum(mine, arcs, theirs, other.arcs), mean, 1);
  }

  private static double[] sum(double factor, double[] some, double otherFactor, double[] others) {
    double[] sum = new double[some.length];
    Arrays.setAll(sum, i -> factor * some[i] + otherFactor * others[i]);
    return sum;
  }

  /** The largest multiple of its hose that any router uses. */
  private static double fullest(Topology topology, Phase phase, double[] used) {
    double fullest = 0;
    for (int router = 0; router < used.length; router++) {
      if (used[router] > 0) {
        fullest = Math.max(fullest, used[router] / topology.hoseMbps(phase, router));
      }
    }
    return fullest;
  }

  /** Turns what each router uses into what it has left. */
  private static void leave(
      Topology topology, Phase phase, double price, double scale, double[] used) {
    Arrays.setAll(used, at -> Math.max(0, price * topology.hoseMbps(phase, at) - scale * used[at]));
  }

  private void forEachToll(List<PairProgram.Pair> pairs, TollChange change) {
    for (int number = 0; number < tolls.length; number++) {
      PairProgram.Pair pair = pairs.get(number);
      for (int i = 0; i < pair.usable.length; i++) {
        tolls[number][i] = change.apply(pair, pair.usable[i], tolls[number][i]);
      }
    }
  }

  private interface TollChange {
    double apply(PairProgram.Pair pair, int trunk, double toll);
  }
}

package org.twophase.solve;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * The approximate method: the primal-dual scheme of thesis §4.3.4. It sends flow through
 * intermediates whose trees are nearly the cheapest, and raises the price of each arc by the part
 * of its capacity that this took. The flow, scaled to fit, is the plan; the prices give the bound.
 *
 * <p>The thesis fixes the step ε beforehand and runs O(m log m / ε²) augmentations of two
 * shortest-path trees each, from prices that underflow for a small ε. Here the prices are rescaled
 * as they grow, the step is halved for as long as the measured gap is too wide, and each step
 * starts a new flow from the prices that the last one reached.
 */
final class PrimalDual implements Solver {
  private static final double FIRST_STEP = 0.4;

  @Override
  public Plan solve(Topology topology, Search search) {
    Run run = new Run(topology, Intermediates.possible(topology));
    // The rest of the gap is left for the steps that simplify the plan.
    do {
      run.phase();
      search.record(run.throughput, run.upperBound);
    } while (run.throughput < search.goal(0.6) && !search.outOfTime());
    return TunnelLayout.plan(
        topology, withFewerIntermediates(run, search), new EarlierPlan(topology), search);
  }

  /** The scheme spreads small amounts widely, so it runs again on the largest intermediates. */
  private static Flows withFewerIntermediates(Run whole, Search search) {
    double goal = search.floor(whole.throughput, 0.8);
    List<Integer> used = whole.best.intermediates();
    for (int count = 1; count < used.size(); count += 1 + count / 3) {
      Run run = new Run(whole.topology, used.subList(0, count));
      while (run.upperBound >= goal && run.treePairs < 2 * whole.treePairs && !search.outOfTime()) {
        run.phase();
        search.record(run.throughput, whole.upperBound);
        if (run.throughput >= goal) {
          return run.best;
        }
      }
    }
    return whole.best;
  }

  /** The scheme on a given set of intermediates, to which its bound is also limited. */
  private static final class Run {
    private final Topology topology;
    private final List<Integer> intermediates;

    /** Per Mbit/s. */
    private final double[] prices;

    /**
     * What each intermediate's trees cost when last found. Prices only rise, so none costs less.
     */
    private final double[] knownCost;

    private double step = FIRST_STEP;
    private Flows flows;
    private Flows best;
    private double throughput;
    private double upperBound = Double.POSITIVE_INFINITY;
    private long treePairs;

    Run(Topology topology, List<Integer> intermediates) {
      this.topology = topology;
      this.intermediates = intermediates;
      prices = Arrays.stream(topology.capacityMbps).map(mbps -> 1 / mbps).toArray();
      knownCost = new double[intermediates.size()];
      for (int i = 0; i < knownCost.length; i++) {
        findTrees(i);
      }
      flows = new Flows(topology);
      best = flows;
    }

    /** Sends flow through each intermediate until it costs a step more than the cheapest did. */
    void phase() {
      double limit = (1 + step) * Doubles.min(knownCost);
      for (int i = 0; i < knownCost.length; i++) {
        while (knownCost[i] < limit) {
          List<Tree> pair = findTrees(i);
          if (knownCost[i] < limit) {
            augment(pair);
          }
        }
      }
      double capacityValue =
          topology.arcNumbers().mapToDouble(arc -> prices[arc] * topology.capacityMbps[arc]).sum();
      upperBound = Math.min(upperBound, capacityValue / Doubles.min(knownCost));
      if (flows.throughput() > throughput) {
        best = flows.copy();
        throughput = best.throughput();
      }
      rescale(capacityValue);
      // By now the flow is about as good as this step can make it.
      if (flows.congestion() * step * step > Math.log(prices.length + 1)) {
        step /= 2;
        flows = new Flows(topology);
      }
    }

    private List<Tree> findTrees(int i) {
      treePairs++;
      Tree in = topology.tree(Phase.ONE, intermediates.get(i), prices);
      Tree out = topology.tree(Phase.TWO, intermediates.get(i), prices);
      knownCost[i] = in.cost() + out.cost();
      return List.of(in, out);
    }

    /** Sends as much over two trees as fills the first arc. */
    private void augment(List<Tree> pair) {
      double[] load = pair.get(0).loadMbps();
      double[] outward = pair.get(1).loadMbps();
      Arrays.setAll(load, arc -> load[arc] + outward[arc]);
      double amount = 1 / topology.congestion(load);
      pair.forEach(tree -> flows.add(tree, amount));
      for (int arc = 0; arc < load.length; arc++) {
        prices[arc] *= 1 + step * amount * load[arc] / topology.capacityMbps[arc];
      }
    }

    /**
     * Scales the value of all capacity to 1. No arc's value falls far below the rest, so that it
     * can catch up once the arc is overused; all those floors together are a small part of the gap.
     */
    private void rescale(double capacityValue) {
      double least = 0.01 * step * step / prices.length;
      Arrays.setAll(
          prices, arc -> Math.max(prices[arc] / capacityValue, least / topology.capacityMbps[arc]));
      Arrays.setAll(knownCost, i -> knownCost[i] / capacityValue);
    }
  }
}

package org.twophase.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The cheapest split ratios for one pair, given the shares that tunnels already have room for.
 *
 * <p>By way of each intermediate, the lesser share of its two tunnels is free. Up to the greater
 * one, the pair pays to widen the narrow tunnel, and beyond that both. So the cheapest steps are
 * taken first, until they sum to 1.
 */
final class PairPurchase {
  /** A ratio below this is rounding error. */
  private static final double DUST = 1e-9;

  final double[] ratios;

  /** What the pair pays. */
  final double cost;

  /** The price of the last step, which is the dual price of the ratios' sum. */
  final double margin;

  private final double[][] room;
  private final double[][] price;

  /**
   * Both arrays go by intermediate, and then by phase.
   *
   * @param price of a whole share more, which is infinite where the tunnel has no path
   */
  PairPurchase(double[][] room, double[][] price) {
    this.room = room;
    this.price = price;
    List<Step> steps = new ArrayList<>();
    for (int via = 0; via < room.length; via++) {
      if (isOpen(via)) {
        int narrow = room[via][0] <= room[via][1] ? 0 : 1;
        steps.add(new Step(via, room[via][narrow], 0));
        steps.add(new Step(via, room[via][1 - narrow] - room[via][narrow], price[via][narrow]));
        steps.add(new Step(via, 1, price[via][0] + price[via][1]));
      }
    }
    // Wide steps first among equals, for few intermediates.
    steps.sort(
        Comparator.<Step>comparingDouble(step -> step.price)
            .thenComparingDouble(step -> -step.share));
    ratios = new double[room.length];
    double left = 1;
    double paid = 0;
    double last = 0;
    for (Step step : steps) {
      if (left > DUST && step.share > DUST / room.length) {
        double share = Math.min(left, step.share);
        ratios[step.via] += share;
        left -= share;
        paid += share * step.price;
        last = step.price;
      }
    }
    double sum = 1 - left;
    Arrays.setAll(ratios, via -> ratios[via] / sum);
    cost = paid;
    margin = last;
  }

  /**
   * What more room in an intermediate's two tunnels would save, per share. With the margin these
   * make a plane that touches the cost from below, whatever the room.
   */
  double[] savings(int via) {
    if (!isOpen(via) || margin == 0) {
      return new double[2];
    }
    double first;
    if (room[via][0] == room[via][1]) {
      first = margin * price[via][0] / (price[via][0] + price[via][1]);
    } else {
      first =
          room[via][0] < room[via][1]
              ? Math.min(margin, price[via][0])
              : Math.max(0, margin - price[via][1]);
    }
    return new double[] {first, margin - first};
  }

  private boolean isOpen(int via) {
    return Double.isFinite(price[via][0] + price[via][1]);
  }

  private static final class Step {
    final int via;
    final double share;
    final double price;

    Step(int via, double share, double price) {
      this.via = via;
      this.share = share;
      this.price = price;
    }
  }
}

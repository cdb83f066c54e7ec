package org.twophase.controller.trace;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * The shares that a select group's buckets really get on Open vSwitch.
 *
 * <p>It makes 16 to 256 hash slots, a power of two that gives the lightest bucket at least one, and
 * deals them by Webster's method. Where 256 are too few it hashes by the weights themselves.
 */
final class BucketShares {
  private static final int FEWEST_SLOTS = 16;
  private static final int MOST_SLOTS = 256;

  private BucketShares() {}

  static double[] of(int[] weights) {
    int total = Arrays.stream(weights).sum();
    int lightest = Arrays.stream(weights).filter(weight -> weight > 0).min().orElse(0);
    if (lightest == 0) {
      return new double[weights.length];
    }
    int needed = IntMath.divide(total, lightest, RoundingMode.CEILING);
    int slots = Math.max(FEWEST_SLOTS, IntMath.ceilingPowerOfTwo(needed));
    if (slots > MOST_SLOTS || slots == total) {
      return Arrays.stream(weights).mapToDouble(weight -> (double) weight / total).toArray();
    }
    int[] won = new int[weights.length];
    for (int slot = 0; slot < slots; slot++) {
      int winner = 0;
      for (int bucket = 1; bucket < weights.length; bucket++) {
        if (weights[bucket] * (2 * won[winner] + 1) > weights[winner] * (2 * won[bucket] + 1)) {
          winner = bucket;
        }
      }
      won[winner]++;
    }
    return Arrays.stream(won).mapToDouble(count -> (double) count / slots).toArray();
  }
}

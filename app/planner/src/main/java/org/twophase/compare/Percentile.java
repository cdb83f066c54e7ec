package org.twophase.compare;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/** Percentiles by nearest rank, as carriers bill: always one of the values, and 100 is the peak. */
final class Percentile {
  private Percentile() {}

  static double of(double[] values, double percent) {
    checkArgument(percent > 0 && percent <= 100, "a percentile cannot be %s", percent);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(percent * sorted.length / 100 - 1e-9) - 1)];
  }
}

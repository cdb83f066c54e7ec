package org.twophase.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people. A guarantee is rounded down and a bound up, so that both stay true. */
final class Figures {
  private Figures() {}

  static String atLeast(double value) {
    return rounded(value, 6, RoundingMode.FLOOR);
  }

  static String atMost(double value) {
    return rounded(value, 6, RoundingMode.CEILING);
  }

  static String percentAtLeast(double fraction) {
    return percent(fraction, RoundingMode.FLOOR);
  }

  static String percentAtMost(double fraction) {
    return percent(fraction, RoundingMode.CEILING);
  }

  static String percent(double fraction) {
    return percent(fraction, RoundingMode.HALF_UP);
  }

  private static String percent(double fraction, RoundingMode mode) {
    return rounded(Math.abs(fraction) < 1e-9 ? 0 : 100 * fraction, 3, mode) + "%";
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    // The first rounding takes 1.9999999999999998 for the 2 that it stands for.
    return new BigDecimal(value, new MathContext(10))
        .round(new MathContext(digits, mode))
        .stripTrailingZeros()
        .toPlainString();
  }
}

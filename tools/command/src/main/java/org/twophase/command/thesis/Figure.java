package org.twophase.command.thesis;

import java.util.function.DoubleUnaryOperator;

/**
 * A computed entry of a table.
 *
 * @param value NaN if a solve behind it gave no result
 * @param proved whether every solve behind it was proved optimal
 */
record Figure(double value, boolean proved) {
  static final Figure MISSING = new Figure(Double.NaN, false);

  static Figure exact(double value) {
    return new Figure(value, true);
  }

  Figure over(Figure divisor) {
    return new Figure(value / divisor.value, proved && divisor.proved);
  }

  Figure map(DoubleUnaryOperator function) {
    return new Figure(function.applyAsDouble(value), proved);
  }

  /** The percentage by which this ratio is below 1. */
  Figure percentShort() {
    return map(ratio -> 100 * (1 - ratio));
  }

  Figure percent() {
    return map(ratio -> 100 * ratio);
  }

  boolean isMissing() {
    return Double.isNaN(value);
  }
}

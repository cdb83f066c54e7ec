package org.twophase.solve;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A variable of the master problem, which is not negative. Equal columns are added only once. */
final class Column {
  /** The throughput that one unit of it adds. */
  final double throughput;

  /** The Mbit/s times path length that one unit of it takes. */
  final double length;

  final int[] rows;
  final double[] coefficients;

  /** The largest magnitude among its coefficients, or 1 if it has none. */
  final double size;

  private final int hash;

  Column(double throughput, double length, Map<Integer, Double> coefficientsByRow) {
    this(
        throughput,
        length,
        Ints.toArray(coefficientsByRow.keySet()),
        Doubles.toArray(coefficientsByRow.values()));
  }

  /** It keeps the arrays, in which no row comes twice. */
  Column(double throughput, double length, int[] rows, double[] coefficients) {
    this.throughput = throughput;
    this.length = length;
    this.rows = rows;
    this.coefficients = coefficients;
    double largest = 0;
    for (double coefficient : coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    size = largest > 0 ? largest : 1;
    hash = 31 * Arrays.hashCode(rows) + Arrays.hashCode(coefficients);
  }

  /** What one unit adds to the objective, when each unit of length has a price. */
  double worth(double lengthPrice) {
    return throughput - lengthPrice * length;
  }

  /** What one unit takes from the rows, at their prices. */
  double cost(double[] rowPrices) {
    double cost = 0;
    for (int i = 0; i < rows.length; i++) {
      cost += coefficients[i] * rowPrices[rows[i]];
    }
    return cost;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column
        && throughput == ((Column) other).throughput
        && length == ((Column) other).length
        && Arrays.equals(rows, ((Column) other).rows)
        && Arrays.equals(coefficients, ((Column) other).coefficients);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

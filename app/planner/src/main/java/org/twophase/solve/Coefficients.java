package org.twophase.solve;

import java.util.Arrays;

/** A column's coefficients while they are summed up: a hash table from row to number, unboxed. */
final class Coefficients {
  /** A coefficient below this is what remains when loads cancel. */
  private static final double ROUNDING = 1e-13;

  /** Each is a row plus 1, or 0 where the place is free. */
  private int[] keys = new int[16];

  private double[] values = new double[keys.length];
  private int size;

  void add(int row, double coefficient) {
    int place = place(row);
    values[place] += coefficient;
    if (keys[place] == 0) {
      keys[place] = row + 1;
      if (2 * ++size > keys.length) {
        grow();
      }
    }
  }

  double get(int row) {
    return values[place(row)];
  }

  Column column(double throughput, double length) {
    int[] rows = new int[size];
    int count = 0;
    for (int place = 0; place < keys.length; place++) {
      if (Math.abs(values[place]) > ROUNDING) {
        rows[count++] = keys[place] - 1;
      }
    }
    rows = Arrays.copyOf(rows, count);
    Arrays.sort(rows);
    double[] coefficients = new double[count];
    for (int i = 0; i < count; i++) {
      coefficients[i] = get(rows[i]);
    }
    return new Column(throughput, length, rows, coefficients);
  }

  private int place(int row) {
    int mask = keys.length - 1;
    int place = (row * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (keys[place] != 0 && keys[place] != row + 1) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    int[] oldKeys = keys;
    double[] oldValues = values;
    keys = new int[4 * oldKeys.length];
    values = new double[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int place = place(oldKeys[old] - 1);
        keys[place] = oldKeys[old];
        values[place] = oldValues[old];
      }
    }
  }
}

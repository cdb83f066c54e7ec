package org.twophase.solve.optical;

import java.util.LinkedHashMap;
import java.util.Map;

/** A linear expression over a {@link MixedProgram}'s variables, while it is being put together. */
final class Sum {
  final Map<Integer, Double> coefficients = new LinkedHashMap<>();

  static Sum of(int variable) {
    return new Sum().plus(1, variable);
  }

  Sum plus(double coefficient, int variable) {
    if (coefficient != 0) {
      coefficients.merge(variable, coefficient, Double::sum);
    }
    return this;
  }

  Sum plus(double factor, Sum other) {
    other.coefficients.forEach((variable, coefficient) -> plus(factor * coefficient, variable));
    return this;
  }

  Sum copy() {
    return new Sum().plus(1, this);
  }
}

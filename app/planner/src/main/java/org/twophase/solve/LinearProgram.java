package org.twophase.solve;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A {@link Scheme}'s master problem in OR-Tools' GLOP, which starts each solve from the last. */
final class LinearProgram implements AutoCloseable {
  private static final String PRECISE =
      "primal_feasibility_tolerance: 1e-9 dual_feasibility_tolerance: 1e-9 ";

  /** Presolve would discard the last basis. */
  private static final String WARM = PRECISE + "use_preprocessing: false";

  /** GLOP sometimes loses precision. A fresh start by another road then finds the optimum. */
  private static final List<String> RECOVERIES =
      List.of(PRECISE, PRECISE + "use_dual_simplex: true", "use_scaling: false", "");

  private final int capacityRows;
  private final int balanceRows;
  private final Map<Column, MPVariable> variables = new LinkedHashMap<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private final Set<Column> barred = new HashSet<>();
  private MPSolver solver;
  private double lengthPrice;

  /** Throws a {@link LinkageError} where OR-Tools does not load. */
  LinearProgram(int capacityRows, int balanceRows) {
    this.capacityRows = capacityRows;
    this.balanceRows = balanceRows;
    try {
      Loader.loadNativeLibraries();
    } catch (RuntimeException e) {
      throw new LinkageError("OR-Tools does not load: " + e.getMessage(), e);
    }
    solver = emptySolver();
  }

  Set<Column> columns() {
    return variables.keySet();
  }

  void add(Column column) {
    variables.computeIfAbsent(column, this::variable);
  }

  /** Holds a column at 0, or lets it go again. */
  void setBarred(Column column, boolean bar) {
    if (bar) {
      barred.add(column);
    } else {
      barred.remove(column);
    }
    requireNonNull(variables.get(column)).setUb(limit(column));
  }

  /** Makes the objective the throughput less the length at this price. */
  void setLengthPrice(double price) {
    lengthPrice = price;
    variables.forEach(
        (column, variable) -> solver.objective().setCoefficient(variable, column.worth(price)));
  }

  /** The optimum, unless time runs out or every way of solving fails. */
  Optional<Optimum> solve(double seconds) {
    long startNanos = System.nanoTime();
    boolean solved = attempt(WARM, seconds);
    for (Iterator<String> next = RECOVERIES.iterator(); !solved && next.hasNext(); ) {
      double left = seconds - (System.nanoTime() - startNanos) / 1e9;
      if (left <= 0) {
        break;
      }
      solver.delete();
      solver = emptySolver();
      variables.replaceAll((column, old) -> variable(column));
      solved = attempt(next.next(), left);
    }
    return solved ? Optional.of(optimum()) : Optional.empty();
  }

  @Override
  public void close() {
    solver.delete();
  }

  private boolean attempt(String parameters, double seconds) {
    checkState(solver.setSolverSpecificParametersAsString(parameters), "GLOP: %s", parameters);
    solver.setTimeLimit((long) Math.min(Math.ceil(1000 * seconds) + 1, Integer.MAX_VALUE));
    return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
  }

  private Optimum optimum() {
    Map<Column, Double> amounts = new LinkedHashMap<>();
    variables.forEach((column, variable) -> amounts.put(column, variable.solutionValue()));
    amounts.values().removeIf(amount -> amount <= 0);
    return new Optimum(amounts, rows.stream().mapToDouble(MPConstraint::dualValue).toArray());
  }

  private MPSolver emptySolver() {
    MPSolver empty =
        new MPSolver("master", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    empty.objective().setMaximization();
    rows.clear();
    for (int row = 0; row < capacityRows + balanceRows; row++) {
      rows.add(
          row < capacityRows
              ? empty.makeConstraint(Double.NEGATIVE_INFINITY, 1)
              : empty.makeConstraint(0, 0));
    }
    return empty;
  }

  private MPVariable variable(Column column) {
    MPVariable variable = solver.makeNumVar(0, limit(column), "");
    solver.objective().setCoefficient(variable, column.worth(lengthPrice));
    for (int i = 0; i < column.rows.length; i++) {
      rows.get(column.rows[i]).setCoefficient(variable, column.coefficients[i]);
    }
    return variable;
  }

  private double limit(Column column) {
    return barred.contains(column) ? 0 : Double.POSITIVE_INFINITY;
  }

  /** The columns in use with their amounts, and the price of every row. */
  static final class Optimum {
    final Map<Column, Double> amounts;
    final double[] rowPrices;

    private Optimum(Map<Column, Double> amounts, double[] rowPrices) {
      this.amounts = amounts;
      this.rowPrices = rowPrices;
    }

    double throughput() {
      return worth(0);
    }

    double length() {
      return amounts.entrySet().stream()
          .mapToDouble(in -> in.getValue() * in.getKey().length)
          .sum();
    }

    double worth(double lengthPrice) {
      return amounts.entrySet().stream()
          .mapToDouble(in -> in.getValue() * in.getKey().worth(lengthPrice))
          .sum();
    }
  }
}

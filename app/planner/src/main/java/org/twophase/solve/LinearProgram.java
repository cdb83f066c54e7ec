package org.twophase.solve;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A {@link Scheme}'s master problem in OR-Tools' GLOP, which starts each solve from the last.
 *
 * <p>GLOP is given a lazy balance row only once a column enters it, and a lazy capacity row only
 * once a solution breaks it. Every optimum that is returned keeps to all rows.
 */
final class LinearProgram implements AutoCloseable {
  private static final String PRECISE =
      "primal_feasibility_tolerance: 1e-9 dual_feasibility_tolerance: 1e-9 ";

  /** Presolve would discard the last basis. */
  private static final String WARM = PRECISE + "use_preprocessing: false";

  /** GLOP sometimes loses precision. A fresh start by another road then finds the optimum. */
  private static final List<String> RECOVERIES =
      List.of(PRECISE, PRECISE + "use_dual_simplex: true", "use_scaling: false", "");

  /** More rows at a time save solves, but many of them would never have bound. */
  private static final int ROWS_A_SOLVE = 100;

  private final int capacityRows;
  private final int balanceRows;
  private final Map<Column, MPVariable> variables = new LinkedHashMap<>();
  private final Map<Integer, MPConstraint> rows = new LinkedHashMap<>();
  private final Set<Column> fixed = new HashSet<>();
  private final Set<Column> barred = new HashSet<>();
  private MPSolver solver;
  private double lengthPrice;

  /** Throws a {@link LinkageError} where OR-Tools does not load. */
  LinearProgram(int capacityRows, int balanceRows, IntPredicate lazy) {
    this.capacityRows = capacityRows;
    this.balanceRows = balanceRows;
    try {
      Loader.loadNativeLibraries();
    } catch (RuntimeException e) {
      throw new LinkageError("OR-Tools does not load: " + e.getMessage(), e);
    }
    solver = emptySolver();
    IntStream.range(0, capacityRows + balanceRows)
        .filter(lazy.negate())
        .forEach(row -> rows.put(row, constraint(row)));
  }

  Set<Column> columns() {
    return variables.keySet();
  }

  void add(Column column) {
    variables.computeIfAbsent(column, this::variable);
  }

  /** Adds a column whose amount is 1. */
  void addFixed(Column column) {
    fixed.add(column);
    add(column);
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
    Optional<Optimum> optimum;
    do {
      optimum = solveKnownRows(seconds - (System.nanoTime() - startNanos) / 1e9);
    } while (optimum.isPresent() && addBrokenRows(optimum.get()));
    return optimum;
  }

  /** Adds the capacity rows that a solution breaks most, and returns whether there were any. */
  private boolean addBrokenRows(Optimum optimum) {
    double[] use = new double[capacityRows + balanceRows];
    optimum.amounts.forEach(
        (column, amount) -> {
          for (int i = 0; i < column.rows.length; i++) {
            use[column.rows[i]] += amount * column.coefficients[i];
          }
        });
    BitSet broken = new BitSet();
    IntStream.range(0, capacityRows)
        .filter(row -> use[row] > 1 + 1e-9 && !rows.containsKey(row))
        .boxed()
        .sorted(comparingDouble(row -> -use[row]))
        .limit(ROWS_A_SOLVE)
        .forEach(broken::set);
    if (broken.isEmpty()) {
      return false;
    }
    broken.stream().forEach(row -> rows.put(row, constraint(row)));
    variables.forEach((column, variable) -> enter(column, variable, broken::get));
    return true;
  }

  private Optional<Optimum> solveKnownRows(double seconds) {
    if (seconds <= 0) {
      return Optional.empty();
    }
    long startNanos = System.nanoTime();
    boolean solved = attempt(WARM, seconds);
    for (Iterator<String> next = RECOVERIES.iterator(); !solved && next.hasNext(); ) {
      double left = seconds - (System.nanoTime() - startNanos) / 1e9;
      if (left <= 0) {
        break;
      }
      solver.delete();
      solver = emptySolver();
      rows.replaceAll((row, old) -> constraint(row));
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
    double[] prices = new double[capacityRows + balanceRows];
    rows.forEach((row, constraint) -> prices[row] = constraint.dualValue());
    return new Optimum(amounts, prices);
  }

  private static MPSolver emptySolver() {
    MPSolver empty =
        new MPSolver("master", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    empty.objective().setMaximization();
    return empty;
  }

  private MPConstraint constraint(int row) {
    return row < capacityRows
        ? solver.makeConstraint(Double.NEGATIVE_INFINITY, 1)
        : solver.makeConstraint(0, 0);
  }

  private MPVariable variable(Column column) {
    MPVariable variable =
        fixed.contains(column)
            ? solver.makeNumVar(1, 1, "")
            : solver.makeNumVar(0, limit(column), "");
    solver.objective().setCoefficient(variable, column.worth(lengthPrice));
    enter(column, variable, row -> row >= capacityRows || rows.containsKey(row));
    return variable;
  }

  private void enter(Column column, MPVariable variable, IntPredicate which) {
    for (int i = 0; i < column.rows.length; i++) {
      if (which.test(column.rows[i])) {
        rows.computeIfAbsent(column.rows[i], this::constraint)
            .setCoefficient(variable, column.coefficients[i]);
      }
    }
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

    double amount(List<Column> columns) {
      return columns.stream().mapToDouble(column -> amounts.getOrDefault(column, 0.0)).sum();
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

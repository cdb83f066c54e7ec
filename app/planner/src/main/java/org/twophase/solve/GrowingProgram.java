package org.twophase.solve;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;

/**
 * A linear program to maximize, in which new columns bring new rows, and these reach into the old
 * columns. A {@link LinearProgram} cannot do that, as it knows each column whole.
 *
 * <p>GLOP keeps its basis across new rows, or across new columns, but not across both. So the new
 * columns wait until the new rows have had a solve of their own.
 */
final class GrowingProgram implements AutoCloseable {
  private final MPSolver solver;
  private final List<MPConstraint> rows = new ArrayList<>();
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<Runnable> waiting = new ArrayList<>();
  private int columnCount;
  private boolean newRows;

  /** Throws a {@link LinkageError} where OR-Tools does not load. */
  GrowingProgram() {
    solver = Glop.maximizer();
  }

  /** Adds a row that sums to at most this, and returns its number. */
  int addRow(double most) {
    rows.add(solver.makeConstraint(Double.NEGATIVE_INFINITY, most));
    newRows = true;
    return rows.size() - 1;
  }

  /** Adds a column that is not negative, and returns its number. */
  int addColumn() {
    waiting.add(() -> columns.add(solver.makeNumVar(0, Double.POSITIVE_INFINITY, "")));
    return columnCount++;
  }

  void enter(int row, int column, double coefficient) {
    change(column, () -> rows.get(row).setCoefficient(columns.get(column), coefficient));
  }

  void setWorth(int column, double worth) {
    change(column, () -> solver.objective().setCoefficient(columns.get(column), worth));
  }

  /**
   * Returns whether it found the optimum in time. Only then do amounts and prices mean anything.
   */
  boolean solve(Search search) {
    if (newRows && !columns.isEmpty()) {
      attempt(Glop.DUAL, search);
    }
    newRows = false;
    waiting.forEach(Runnable::run);
    waiting.clear();
    return attempt(Glop.PRIMAL, search) || attempt(Glop.PRECISE, search) || attempt("", search);
  }

  double[] amounts() {
    return columns.stream().mapToDouble(column -> Math.max(0, column.solutionValue())).toArray();
  }

  double[] prices() {
    return rows.stream().mapToDouble(row -> Math.max(0, row.dualValue())).toArray();
  }

  @Override
  public void close() {
    solver.delete();
  }

  private void change(int column, Runnable change) {
    if (column < columns.size()) {
      change.run();
    } else {
      waiting.add(change);
    }
  }

  private boolean attempt(String parameters, Search search) {
    return !search.outOfTime() && Glop.solve(solver, parameters, search.secondsLeft());
  }
}

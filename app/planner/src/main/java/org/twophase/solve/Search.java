package org.twophase.solve;

import java.util.Optional;
import java.util.function.Consumer;
import org.twophase.plan.Plan;

/** One run's clock and bounds. It says when to stop, and passes progress on. */
final class Search {
  /** Below this, a gap is rounding error. */
  private static final double MIN_GAP = 1e-9;

  /** A gap below this asks for the optimum itself, of which nothing is given away. */
  private static final double MIN_TRADING_GAP = 1e-4;

  private static final double REPORT_SECONDS = 0.5;

  private final Deadline deadline;
  private final Consumer<Progress> listener;
  private final Optional<Plan> earlier;
  private double gap;
  private double throughput;
  private double upperBound = Double.POSITIVE_INFINITY;
  private double nextReportSeconds;

  Search(SolveOptions options, Consumer<Progress> listener) {
    this(options, Optional.empty(), listener);
  }

  Search(SolveOptions options, Optional<Plan> earlier, Consumer<Progress> listener) {
    this(
        options.timeLimitSeconds(),
        Math.max(MIN_GAP, options.gap().orElse(options.method().defaultGap())),
        earlier,
        listener);
  }

  private Search(
      double timeLimitSeconds, double gap, Optional<Plan> earlier, Consumer<Progress> listener) {
    this.earlier = earlier;
    this.deadline = new Deadline(timeLimitSeconds);
    this.gap = gap;
    this.listener = listener;
  }

  /**
   * A silent search for a part of the problem, with bounds of its own, that ends when this does.
   */
  Search part() {
    return new Search(secondsLeft(), gap, Optional.empty(), progress -> {});
  }

  /** A plan to start from, which may be for another network or other options. */
  Optional<Plan> earlier() {
    return earlier;
  }

  /** Makes do with a wider gap. */
  void widenGap(double atLeast) {
    gap = Math.max(gap, atLeast);
  }

  /** Records a throughput that some plan reaches, and a bound that none exceeds. */
  void record(double reached, double bound) {
    throughput = Math.max(throughput, reached);
    // The margin covers the rounding in the sums behind a bound.
    upperBound = Math.min(upperBound, bound * (1 + 1e-12));
    if (throughput > 0 && elapsedSeconds() >= nextReportSeconds) {
      nextReportSeconds = elapsedSeconds() + REPORT_SECONDS;
      listener.accept(Progress.of(elapsedSeconds(), throughput, upperBound));
    }
  }

  double gap() {
    return gap;
  }

  double upperBound() {
    return upperBound;
  }

  /** The least throughput that is within a part of the gap. */
  double goal(double partOfGap) {
    return upperBound / (1 + partOfGap * gap);
  }

  /**
   * The throughput down to which one that was reached may be traded for a simpler plan: within a
   * part of the gap, by at most 1%, and never so that the guarantee is lost.
   */
  double floor(double reached, double partOfGap) {
    if (gap < MIN_TRADING_GAP) {
      return reached;
    }
    double floor = Math.max(goal(partOfGap), 0.99 * reached);
    return Math.min(reached, reached >= 1 - MIN_GAP ? Math.max(1, floor) : floor);
  }

  double elapsedSeconds() {
    return deadline.elapsedSeconds();
  }

  double secondsLeft() {
    return deadline.secondsLeft();
  }

  boolean outOfTime() {
    return deadline.hasPassed();
  }
}

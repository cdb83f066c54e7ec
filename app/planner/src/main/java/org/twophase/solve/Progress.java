package org.twophase.solve;

import com.google.auto.value.AutoValue;

/** How far a search has come. The optimum lies between its throughput and its upper bound. */
@AutoValue
public abstract class Progress {
  public static Progress of(double elapsedSeconds, double throughput, double upperBound) {
    return new AutoValue_Progress(elapsedSeconds, throughput, upperBound);
  }

  Progress() {}

  public abstract double elapsedSeconds();

  public abstract double throughput();

  public abstract double upperBound();

  /** The fraction by which the optimum can at most exceed the throughput. */
  public final double gap() {
    return upperBound() / throughput() - 1;
  }
}

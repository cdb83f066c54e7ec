package org.twophase.solve;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import java.util.OptionalDouble;

/** How to search for a plan, and when to stop. */
@AutoValue
public abstract class SolveOptions {
  /** The exact method, with its own gap and five minutes. */
  public static SolveOptions defaults() {
    return builder().build();
  }

  /** Starts from the {@link #defaults()}. */
  public static Builder builder() {
    return new AutoValue_SolveOptions.Builder().method(Method.EXACT).timeLimitSeconds(300);
  }

  SolveOptions() {}

  public abstract Method method();

  /**
   * The search stops once the upper bound is within this fraction of the throughput. If absent, it
   * is 1e-6 for the exact method and 0.05 for the approximate one.
   */
  public abstract OptionalDouble gap();

  /** After this long the search stops with the best plan so far, which is then verified. */
  public abstract double timeLimitSeconds();

  public abstract Builder toBuilder();

  /** Builds {@link SolveOptions}. */
  @AutoValue.Builder
  public abstract static class Builder {
    Builder() {}

    public abstract Builder method(Method method);

    public abstract Builder gap(double gap);

    public abstract Builder timeLimitSeconds(double seconds);

    abstract SolveOptions autoBuild();

    /** Throws an {@link IllegalArgumentException}, worded for the user, if a value is unusable. */
    public final SolveOptions build() {
      SolveOptions options = autoBuild();
      double gap = options.gap().orElse(0);
      checkArgument(
          gap >= 0 && gap < 1,
          "the gap cannot be %s; give a fraction from 0 to below 1, such as 0.05 for 5%",
          String.valueOf(gap));
      checkArgument(
          Double.isFinite(options.timeLimitSeconds()) && options.timeLimitSeconds() > 0,
          "the time limit cannot be %s; give a number of seconds above 0",
          options.timeLimitSeconds());
      return options;
    }
  }
}

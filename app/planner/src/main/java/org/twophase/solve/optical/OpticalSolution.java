package org.twophase.solve.optical;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import org.twophase.optical.OpticalPlan;
import org.twophase.plan.Failure;
import org.twophase.verify.Verdict;

/** A verified plan of circuits, and how it was found. */
@AutoValue
public abstract class OpticalSolution {
  static OpticalSolution of(
      OpticalPlan plan,
      Verdict verdict,
      double solveSeconds,
      List<String> notes,
      Map<Failure, ImmutableSet<String>> unprotected) {
    return new AutoValue_OpticalSolution(
        plan, verdict, solveSeconds, ImmutableList.copyOf(notes), ImmutableMap.copyOf(unprotected));
  }

  OpticalSolution() {}

  public abstract OpticalPlan plan();

  /** The verdict on both layers, by which the guarantee holds. */
  public abstract Verdict verdict();

  public abstract double solveSeconds();

  /** What the user should know: what is not protected, or a search that stopped early. */
  public abstract ImmutableList<String> notes();

  /**
   * Each failure that the protection cannot cover, with the routers that it cuts off. A fibre or a
   * switch is given as the risk group of its name.
   */
  public abstract ImmutableMap<Failure, ImmutableSet<String>> unprotected();
}

package org.twophase.command;

import org.twophase.compare.Comparison;
import org.twophase.network.Network;
import picocli.CommandLine.Option;

/** The options that say how to solve the schemes that are compared. */
final class ComparingOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop each search with the best so far after this long (default: 60).")
  double timeLimitSeconds = 60;

  Comparison compare(Network network, Output output) {
    PlanningOptions planning = new PlanningOptions();
    planning.timeLimitSeconds = timeLimitSeconds;
    try {
      return Comparison.of(network, planning.toSolveOptions().timeLimitSeconds(), output::progress);
    } catch (LinkageError e) {
      throw new IllegalStateException("comparing needs OR-Tools, which does not load here", e);
    }
  }
}

package org.twophase.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.twophase.format.NetworkFile;
import org.twophase.format.PlanFile;
import org.twophase.solve.Planner;
import org.twophase.solve.Solution;
import org.twophase.solve.SolveOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Find and verify the plan with the highest throughput.",
    footer = "%nExample: twophase plan examples/backbone.json -o backbone.plan.json")
final class PlanCommand implements Runnable {
  @Parameters(paramLabel = "NETWORK", description = "A network in any known format.")
  Path networkFile = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PLAN",
      description = "Save the plan in this file.")
  @Nullable Path planFile;

  @Mixin NetworkOptions reading = new NetworkOptions();
  @Mixin PlanningOptions planning = new PlanningOptions();
  @Mixin Output output = new Output();

  @Override
  public void run() {
    NetworkFile input = reading.read(networkFile);
    SolveOptions options = planning.toSolveOptions(input.network());
    if (planFile != null) {
      Targets.check("-o", planFile, networkFile, reading.hoseFile);
    }
    Solution solution = Planner.plan(input.network(), options, output::progress);
    if (planFile != null) {
      PlanFile.write(planFile, solution.plan());
      output.tell("Saved the plan in " + planFile + ".");
    }
    PlanReport report = new PlanReport(input, options, solution);
    output.result(report.json(), report.text());
  }
}

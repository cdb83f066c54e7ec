package org.twophase.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.twophase.format.BadInputException;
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
    SolveOptions options = planning.toSolveOptions();
    NetworkFile input = reading.read(networkFile);
    if (planFile != null) {
      checkTarget(planFile);
    }
    Solution solution = Planner.plan(input.network(), options, output::progress);
    if (planFile != null) {
      PlanFile.write(planFile, solution.plan());
      output.tell("Saved the plan in " + planFile + ".");
    }
    PlanReport report = new PlanReport(input, solution);
    output.result(report.json(), report.text());
  }

  /** Finds out before a long search that its result could not be saved, or would destroy input. */
  private void checkTarget(Path target) {
    Path directory = target.toAbsolutePath().getParent();
    if (Files.isDirectory(target) || directory == null) {
      throw new BadInputException(target + ": this is a directory; give -o the name of a file");
    }
    if (!Files.isDirectory(directory)) {
      throw new BadInputException(target + ": there is no directory " + directory + "; create it");
    }
    if (!Files.isWritable(Files.exists(target) ? target : directory)) {
      throw new BadInputException(target + ": no permission to write it; give -o another file");
    }
    if (isSame(target, networkFile) || isSame(target, reading.hoseFile)) {
      throw new BadInputException(
          target + ": the plan would replace its input; give -o another file");
    }
  }

  private static boolean isSame(Path target, @Nullable Path input) {
    try {
      return input != null && Files.exists(target) && Files.isSameFile(target, input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

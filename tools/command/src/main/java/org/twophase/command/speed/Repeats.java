package org.twophase.command.speed;

import org.twophase.format.BadInputException;
import picocli.CommandLine.Option;

/** The option that shows a solve's time once Java has compiled the planner. */
final class Repeats {
  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Plan N times more in the same JVM, and give the shortest time (default: 0).")
  int count;

  int count() {
    if (count < 0) {
      throw new BadInputException("--repeats cannot be " + count + "; give 0 or more");
    }
    return count;
  }
}

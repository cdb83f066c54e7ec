package org.twophase.format;

import java.nio.file.Path;
import org.twophase.plan.Plan;

/** A plan saved as a file. */
public final class PlanFile {
  private PlanFile() {}

  /** Reads a saved plan. It fails as {@link PlanJson#fromJson} does. */
  public static Plan read(Path file) {
    return BadInputException.at(file, () -> PlanJson.fromJson(JsonText.parse(TextFile.read(file))));
  }

  /** Saves a plan whole, or throws a {@link BadInputException} and leaves the file as it was. */
  public static void write(Path file, Plan plan) {
    JsonFile.write(file, PlanJson.toJson(plan));
  }
}

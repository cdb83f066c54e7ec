package org.twophase.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;

/** JSON saved as a file. */
public final class JsonFile {
  private JsonFile() {}

  /** Saves it whole, or throws a {@link BadInputException} and leaves the file as it was. */
  public static void write(Path file, JsonNode json) {
    TextFile.write(file, JsonText.print(json));
  }
}

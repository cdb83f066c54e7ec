package org.twophase.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Optional;

/** JSON saved as a file. */
public final class JsonFile {
  private JsonFile() {}

  /** Reads an uploaded file, or throws a {@link BadInputException} that calls it by a name. */
  public static JsonNode parse(String name, byte[] content) {
    return BadInputException.at(
        name, () -> JsonText.parse(TextFile.text(content, Optional.empty())));
  }

  /** Saves it whole, or throws a {@link BadInputException} and leaves the file as it was. */
  public static void write(Path file, JsonNode json) {
    TextFile.write(file, JsonText.print(json));
  }
}

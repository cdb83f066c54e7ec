package org.twophase.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.twophase.format.BadInputException;

/** Finds out before a long search that its result could not be saved, or would destroy input. */
final class Targets {
  private Targets() {}

  /** Throws a {@link BadInputException} unless the file that an option names may be written. */
  static void check(String option, Path target, @Nullable Path... inputs) {
    Path directory = target.toAbsolutePath().getParent();
    String remedy = "; give " + option + " another file";
    if (Files.isDirectory(target) || directory == null) {
      throw new BadInputException(
          target + ": this is a directory; give " + option + " the name of a file");
    }
    if (!Files.isDirectory(directory)) {
      throw new BadInputException(target + ": there is no directory " + directory + "; create it");
    }
    if (!Files.isWritable(Files.exists(target) ? target : directory)) {
      throw new BadInputException(target + ": no permission to write it" + remedy);
    }
    for (Path input : inputs) {
      if (input != null && areSame(target, input)) {
        throw new BadInputException(target + ": this would replace its input" + remedy);
      }
    }
  }

  /** Whether two names lead to one file, which need not exist yet. Their directories must. */
  static boolean areSame(Path one, Path other) {
    try {
      return (Files.exists(one) && Files.exists(other))
          ? Files.isSameFile(one, other)
          : real(one).equals(real(other));
    } catch (IOException e) {
      throw new BadInputException(one + ": cannot be examined; name another file", e);
    }
  }

  private static Path real(Path file) throws IOException {
    Path whole = file.toAbsolutePath();
    return whole.resolveSibling(".").toRealPath().resolve(whole.getFileName());
  }
}

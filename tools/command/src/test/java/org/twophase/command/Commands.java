package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** Runs command lines in this JVM, and checks their exit status. */
final class Commands {
  private Commands() {}

  /** Standard output, and then standard error. */
  static String text(int status, Object... words) {
    StringWriter err = new StringWriter();
    return run(status, err, Stream.of(words)) + err;
  }

  /** Standard output with {@code --json}. */
  static JsonNode json(int status, Object... words) throws IOException {
    Stream<Object> line = Stream.concat(Stream.of(words), Stream.of("--json"));
    return new ObjectMapper().readTree(run(status, new StringWriter(), line));
  }

  private static String run(int status, StringWriter err, Stream<Object> words) {
    StringWriter out = new StringWriter();
    String[] line = words.map(Object::toString).toArray(String[]::new);
    int actual = Twophase.run(new PrintWriter(out), new PrintWriter(err), line);
    assertThat(actual).as("%s%s", out, err).isEqualTo(status);
    return out.toString();
  }
}

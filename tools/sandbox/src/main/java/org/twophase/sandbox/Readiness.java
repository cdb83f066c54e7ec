package org.twophase.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells whether a node has finished booting. */
final class Readiness {
  private Readiness() {}

  /** What does not work yet, if anything. The cheap question comes first. */
  static Optional<String> missing(Node node, List<Node> members, String lastFeature) {
    Map<String, String> states = new HashMap<>();
    node.rest()
        .get("cluster")
        .path("nodes")
        .forEach(member -> states.put(member.path("id").asText(), member.path("status").asText()));
    if (!members.stream().allMatch(member -> "READY".equals(states.get(member.id())))) {
      return Optional.of("%s sees %s, not all of %s READY".formatted(node, states, members));
    }
    String features = node.shell().run("feature:list --installed --no-format").output();
    return features.lines().anyMatch(line -> line.matches(lastFeature + "\\s.*\\sStarted\\s.*"))
        ? Optional.empty()
        : Optional.of("the feature " + lastFeature + " has not started");
  }

  /** Karaf's reason for giving up its boot, if it has; it would wait for ever. */
  static Optional<String> refusal(Node node) {
    try (Stream<String> lines = Files.lines(node.log(), ISO_8859_1)) {
      return lines
          .dropWhile(line -> !line.contains("Error installing boot features"))
          .skip(1)
          .findFirst()
          .map(line -> line.substring(Math.max(0, line.lastIndexOf("Unable to resolve"))));
    } catch (IOException noLogYet) {
      return Optional.empty();
    }
  }
}

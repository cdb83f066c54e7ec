package org.twophase.solve;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;

/** How the split ratios are chosen. The tunnels' paths are optimized under each. */
public enum Ratios {
  /** The best that are common to all pairs (thesis §4.1). */
  OPTIMAL,
  /** The same for every router that can be an intermediate. */
  EQUAL,
  /** In proportion to each such router's ingress plus its egress (§3.2). */
  PROPORTIONAL,
  /** The best for each pair, with bandwidth reserved between every two routers (§5.3). */
  PER_PAIR,
  /** No intermediate: the best fixed paths for each pair, with no bandwidth reserved (§5.4). */
  DIRECT;

  /**
   * Reads a {@link #label()}.
   *
   * @throws IllegalArgumentException worded for the user, for any other text
   */
  public static Ratios parse(String text) {
    return Arrays.stream(values())
        .filter(ratios -> ratios.label().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    String.format(
                        "there are no ratios \"%s\"; choose from %s",
                        text.replaceAll("\\p{C}", "?"),
                        Arrays.stream(values()).map(Ratios::label).collect(joining(", ")))));
  }

  /** Its name in files and commands. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean areFixed() {
    return this == EQUAL || this == PROPORTIONAL;
  }

  boolean differByPair() {
    return this == PER_PAIR || this == DIRECT;
  }
}

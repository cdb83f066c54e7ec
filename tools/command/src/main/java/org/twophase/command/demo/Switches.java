package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** The switches and hosts of a wiring file, connected to ONOS. */
interface Switches extends AutoCloseable {
  /** Has the hosts speak, if they do not by themselves, so that ONOS learns where they are. */
  default void announceHosts() {}

  /**
   * Sends real traffic, if these switches forward any.
   *
   * @param tunnels the installed tunnels, as {@code twophase-tunnels} lists them
   * @param splitRatios the planned share of each intermediate
   * @return by name, each test's {@code ok}, {@code summary}, {@code failures} and own figures
   */
  default Map<String, JsonNode> measure(JsonNode tunnels, JsonNode splitRatios) {
    return Map.of();
  }

  @Override
  void close();
}

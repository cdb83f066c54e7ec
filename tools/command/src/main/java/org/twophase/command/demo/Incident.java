package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.twophase.format.PlanJson;
import org.twophase.plan.Failure;

/**
 * One covered failure that was caused, and what the app made of it.
 *
 * @param events the app's entries from then until it avoided the whole failure; at least one
 * @param status the app's status just afterwards
 * @param survivingPairs how many pairs are left, counted without the app
 */
record Incident(
    Failure failure, Instant caused, List<JsonNode> events, JsonNode status, int survivingPairs) {
  /** The share of the plan's throughput that the rules must keep. */
  private static final double LEAST_RATIO = 0.95;

  /** The verifier's throughput for the rules in ONOS, over the plan's. */
  double ratio() {
    double planned = status.path("throughput").asDouble();
    return planned > 0 ? status.path("installedThroughput").asDouble() / planned : 0;
  }

  /** From ONOS's first event to the last change sent, however many steps the app took. */
  double reactionMillis() {
    return millisToLastChange(time(events.get(0)));
  }

  /** The same from the failure itself, and so with the time that ONOS took to notice. */
  double sinceFailureMillis() {
    return millisToLastChange(caused);
  }

  /** Why it does not pass, if it does not. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    int reached = status.path("pairsReached").asInt();
    if (reached != survivingPairs) {
      faults.add(reached + " of " + survivingPairs + " surviving pairs are reached");
    }
    if (ratio() < LEAST_RATIO) {
      faults.add("the rules keep " + ratio() + " of the plan's throughput");
    }
    if (status.path("suspended").asBoolean()) {
      faults.add("the guarantee is suspended");
    }
    if (!Elements.all(status.path("failures")).equals(down(Iterables.getLast(events)))) {
      faults.add("the status has these down: " + Elements.all(status.path("failures")));
    }
    return faults.stream().map(fault -> failure + ": " + fault).toList();
  }

  ObjectNode toJson() {
    return PlanJson.toJson(failure)
        .put("pairs", survivingPairs)
        .put("pairsReached", status.path("pairsReached").asInt())
        .put("ratio", ratio())
        .put("steps", events.size())
        .put("groupsChanged", events.stream().mapToInt(e -> e.path("groupsChanged").asInt()).sum())
        .put("reactionMillis", reactionMillis())
        .put("sinceFailureMillis", sinceFailureMillis());
  }

  static Instant time(JsonNode event) {
    return Instant.parse(event.path("time").asText());
  }

  static List<Failure> down(JsonNode event) {
    return Elements.all(event.path("down"));
  }

  private double millisToLastChange(Instant start) {
    JsonNode last = Iterables.getLast(events);
    return Duration.between(start, time(last)).toNanos() / 1e6
        + last.path("reactionMillis").asDouble();
  }
}

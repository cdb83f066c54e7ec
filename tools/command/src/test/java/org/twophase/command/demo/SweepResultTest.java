package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twophase.plan.Failure;
import org.twophase.solve.Protection;

class SweepResultTest {
  private static final Instant CAUSED = Instant.parse("2000-01-01T00:00:00Z");

  @Test
  void aReactionInStepsCountsFromTheFirstEventToTheLastChange() {
    Incident incident = incident(status(), event(3, 10), event(20, 5));

    assertThat(incident.reactionMillis()).isEqualTo(22);
    assertThat(incident.sinceFailureMillis()).isEqualTo(25);
    assertThat(incident.faults()).isEmpty();
  }

  @Test
  void percentilesAreByNearestRank() {
    List<Incident> incidents =
        IntStream.rangeClosed(1, 23).mapToObj(i -> incident(status(), event(0, 24 - i))).toList();

    assertThat(result(incidents).toJson().get("reactionMillis"))
        .hasToString("{\"median\":12.0,\"p95\":22.0,\"max\":23.0}");
  }

  @Test
  void oneBadIncidentFailsTheScheme() {
    Incident good = incident(status(), event(0, 1));
    for (ObjectNode status :
        List.of(
            status().put("pairs", 5).put("pairsReached", 5),
            status().put("installedThroughput", 1.89),
            status().put("throughput", 0),
            status().put("suspended", true))) {
      SweepResult result = result(List.of(good, incident(status, event(0, 1))));

      assertThat(result.toJson().get("passed").asBoolean()).as("%s", status).isFalse();
      assertThat(result.lines()).last().asString().startsWith("  FAILED node A: ");
    }
  }

  @Test
  void coveringNothingIsNoSuccess() {
    assertThat(result(List.of()).toJson().get("passed").asBoolean()).isFalse();
  }

  private static SweepResult result(List<Incident> incidents) {
    return new SweepResult(Protection.parse("node"), status(), incidents, List.of());
  }

  private static Incident incident(JsonNode status, JsonNode... events) {
    return new Incident(Failure.of(Failure.Kind.NODE, "A"), CAUSED, List.of(events), status, 6);
  }

  private static ObjectNode status() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("throughput", 2)
        .put("installedThroughput", 1.91)
        .put("pairs", 6)
        .put("pairsReached", 6);
  }

  private static JsonNode event(int afterMillis, double reactionMillis) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("time", CAUSED.plusMillis(afterMillis).toString())
        .put("reactionMillis", reactionMillis);
  }
}

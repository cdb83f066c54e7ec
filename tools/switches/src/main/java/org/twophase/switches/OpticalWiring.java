package org.twophase.switches;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The {@code optical} part of a wiring file, which most have not. */
record OpticalWiring(List<String> roadms, List<Fibre> fibres, List<Patch> patches) {
  /** A port of a ROADM. */
  record End(String roadm, int port) {}

  /** A pair of fibres. Its annotations are for ONOS's links, and mean nothing to the light. */
  record Fibre(String id, End from, End to, Set<Integer> channels, JsonNode annotations) {
    End beyond(End end) {
      return end.equals(from) ? to : from;
    }
  }

  /** The cable from a router's port to an add/drop port. */
  record Patch(Wiring.End router, End addDrop) {}

  static OpticalWiring of(JsonNode optical) {
    OpticalWiring wiring =
        new OpticalWiring(
            Streams.stream(optical.path("roadms")).map(JsonNode::asText).toList(),
            Streams.stream(optical.path("fibres")).map(OpticalWiring::fibre).toList(),
            Streams.stream(optical.path("patches")).map(OpticalWiring::patch).toList());
    wiring.check();
    return wiring;
  }

  private static Fibre fibre(JsonNode fibre) {
    return new Fibre(
        fibre.required("id").asText(),
        end(fibre.required("from")),
        end(fibre.required("to")),
        Streams.stream(fibre.required("channels")).map(JsonNode::asInt).collect(toImmutableSet()),
        fibre.path("annotations"));
  }

  private static Patch patch(JsonNode patch) {
    JsonNode router = patch.required("from");
    return new Patch(Wiring.end(router, router), end(patch.required("to")));
  }

  private static End end(JsonNode end) {
    return new End(end.required("roadm").asText(), end.required("port").asInt());
  }

  private void check() {
    Set<String> names = Wiring.distinct("ROADM", roadms.stream());
    Wiring.distinct("fibre", fibres.stream().map(Fibre::id));
    Stream<End> ends = fibres.stream().flatMap(fibre -> Stream.of(fibre.from, fibre.to));
    for (End end :
        Wiring.distinct("port", Stream.concat(ends, patches.stream().map(Patch::addDrop)))) {
      checkArgument(names.contains(end.roadm), "no ROADM is named %s", end.roadm);
    }
  }
}

package org.twophase.command.demo;

import static com.google.common.collect.MoreCollectors.toOptional;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.twophase.switches.CrossConnect;

/** Follows light through the ROADMs' own tables and the wiring file, with code of its own. */
final class LightPaths {
  /** A port of a router or of a ROADM. */
  record Port(String device, int number) {}

  record Wavelength(String fibre, int channel) {}

  /** One direction of a circuit, from router to router. */
  record LightPath(Port from, Port to, List<Wavelength> wavelengths) {}

  private final Map<String, Set<CrossConnect>> tables;
  private final Map<Port, Port> cabled = new HashMap<>();
  private final Map<Port, String> fibreAt = new HashMap<>();
  private final List<Port> routerPorts = new ArrayList<>();

  LightPaths(JsonNode wiring, Map<String, Set<CrossConnect>> tables) {
    this.tables = tables;
    Map<String, String> routers = new HashMap<>();
    wiring
        .get("switches")
        .forEach(s -> routers.put(s.get("dpid").asText(), s.get("name").asText()));
    for (JsonNode fibre : wiring.at("/optical/fibres")) {
      Port from = roadmPort(fibre.get("from"));
      Port to = roadmPort(fibre.get("to"));
      join(from, to);
      fibreAt.put(from, fibre.get("id").asText());
      fibreAt.put(to, fibre.get("id").asText());
    }
    for (JsonNode patch : wiring.at("/optical/patches")) {
      Port port =
          new Port(routers.get(patch.at("/from/dpid").asText()), patch.at("/from/port").asInt());
      routerPorts.add(port);
      join(port, roadmPort(patch.get("to")));
    }
  }

  /** Those that reach a router while no fibre is cut. */
  List<LightPath> all() {
    return routerPorts.stream().flatMap(port -> follow(port).stream()).toList();
  }

  private Optional<LightPath> follow(Port from) {
    List<Wavelength> wavelengths = new ArrayList<>();
    Port at = cabled.get(from);
    OptionalInt channel = OptionalInt.empty();
    while (tables.containsKey(at.device)) {
      CrossConnect.Side in = new CrossConnect.Side(at.number, channel);
      Optional<CrossConnect> next =
          tables.get(at.device).stream().filter(each -> each.in().equals(in)).collect(toOptional());
      if (next.isEmpty()) {
        return Optional.empty();
      }
      Port exit = new Port(at.device, next.get().out().port());
      channel = next.get().out().channel();
      if (fibreAt.containsKey(exit)) {
        wavelengths.add(new Wavelength(fibreAt.get(exit), channel.orElseThrow()));
      }
      at = cabled.get(exit);
    }
    return Optional.of(new LightPath(from, at, wavelengths));
  }

  private void join(Port one, Port other) {
    cabled.put(one, other);
    cabled.put(other, one);
  }

  private static Port roadmPort(JsonNode end) {
    return new Port(end.get("roadm").asText(), end.get("port").asInt());
  }
}

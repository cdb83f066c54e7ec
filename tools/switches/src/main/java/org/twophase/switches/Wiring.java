package org.twophase.switches;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Preconditions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.types.DatapathId;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;

/** The contents of a wiring file: switches, their hosts, and the cables between them. */
record Wiring(List<Site> sites, List<Station> stations, List<Cable> cables, OpticalWiring optical) {
  record Site(String name, DatapathId dpid) {}

  /** A host and where it is plugged in. A switch that only carries transit traffic has none. */
  record Station(End port, Host host) {}

  record Cable(String id, End from, End to) {}

  /** A port of a switch. */
  record End(DatapathId dpid, OFPort port) {}

  /** Throws IllegalArgumentException, naming the file and the fault, for one that is not valid. */
  static Wiring read(Path file) throws IOException {
    try {
      JsonNode root = new ObjectMapper().readTree(file.toFile());
      List<Site> sites = new ArrayList<>();
      List<Station> stations = new ArrayList<>();
      for (JsonNode site : root.required("switches")) {
        sites.add(new Site(site.required("name").asText(), dpid(site)));
        if (site.has("host")) {
          stations.add(station(site));
        }
      }
      List<Cable> cables = new ArrayList<>();
      root.required("links").forEach(link -> cables.add(cable(link)));
      Wiring wiring =
          new Wiring(
              List.copyOf(sites),
              List.copyOf(stations),
              List.copyOf(cables),
              OpticalWiring.of(root.path("optical")));
      wiring.check();
      return wiring;
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new IllegalArgumentException(file + " is not a wiring file: " + e.getMessage(), e);
    }
  }

  private static Station station(JsonNode site) {
    JsonNode host = site.required("host");
    return new Station(
        end(site, host),
        new Host(
            MacAddress.of(host.required("mac").asText()),
            IPv4Address.of(host.required("ip").asText().replaceFirst("/.*", "")),
            IPv4Address.of(host.required("gateway").asText())));
  }

  private static Cable cable(JsonNode link) {
    JsonNode from = link.required("from");
    JsonNode to = link.required("to");
    return new Cable(link.required("id").asText(), end(from, from), end(to, to));
  }

  static End end(JsonNode withDpid, JsonNode withPort) {
    int port = withPort.required("port").asInt();
    Preconditions.checkArgument(port > 0, "%s needs a port of 1 or more", withPort);
    return new End(dpid(withDpid), OFPort.of(port));
  }

  private static DatapathId dpid(JsonNode withDpid) {
    return DatapathId.of(Long.parseUnsignedLong(withDpid.required("dpid").asText(), 16));
  }

  private void check() {
    Preconditions.checkArgument(!sites.isEmpty(), "it has no switches");
    distinct("switch", sites.stream().map(Site::name));
    distinct("link", cables.stream().map(Cable::id));
    Set<DatapathId> dpids = distinct("dpid", sites.stream().map(Site::dpid));
    Stream<End> ends =
        Stream.concat(
            cables.stream().flatMap(cable -> Stream.of(cable.from(), cable.to())),
            optical.patches().stream().map(OpticalWiring.Patch::router));
    for (End end : distinct("port", Stream.concat(stations.stream().map(Station::port), ends))) {
      Preconditions.checkArgument(dpids.contains(end.dpid()), "no switch has dpid %s", end.dpid());
    }
  }

  static <T> Set<T> distinct(String kind, Stream<T> values) {
    Set<T> seen = new HashSet<>();
    values.forEach(
        value -> Preconditions.checkArgument(seen.add(value), "%s %s appears twice", kind, value));
    return seen;
  }
}

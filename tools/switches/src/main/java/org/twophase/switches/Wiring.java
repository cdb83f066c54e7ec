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

/** The contents of a wiring file: switches, each with one host, and the cables between them. */
record Wiring(List<Site> sites, List<Cable> cables) {
  record Site(String name, End hostPort, Host host) {}

  record Cable(String id, End from, End to) {}

  /** A port of a switch. */
  record End(DatapathId dpid, OFPort port) {}

  /** Throws IllegalArgumentException, naming the file and the fault, for one that is not valid. */
  static Wiring read(Path file) throws IOException {
    try {
      JsonNode root = new ObjectMapper().readTree(file.toFile());
      List<Site> sites = new ArrayList<>();
      root.required("switches").forEach(site -> sites.add(site(site)));
      List<Cable> cables = new ArrayList<>();
      root.required("links").forEach(link -> cables.add(cable(link)));
      Wiring wiring = new Wiring(List.copyOf(sites), List.copyOf(cables));
      wiring.check();
      return wiring;
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new IllegalArgumentException(file + " is not a wiring file: " + e.getMessage(), e);
    }
  }

  private static Site site(JsonNode site) {
    JsonNode host = site.required("host");
    return new Site(
        site.required("name").asText(),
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

  private static End end(JsonNode withDpid, JsonNode withPort) {
    int port = withPort.required("port").asInt();
    Preconditions.checkArgument(port > 0, "%s needs a port of 1 or more", withPort);
    return new End(
        DatapathId.of(Long.parseUnsignedLong(withDpid.required("dpid").asText(), 16)),
        OFPort.of(port));
  }

  private void check() {
    Preconditions.checkArgument(!sites.isEmpty(), "it has no switches");
    distinct("switch", sites.stream().map(Site::name));
    distinct("link", cables.stream().map(Cable::id));
    Set<DatapathId> dpids = distinct("dpid", sites.stream().map(site -> site.hostPort().dpid()));
    Stream<End> ends = cables.stream().flatMap(cable -> Stream.of(cable.from(), cable.to()));
    for (End end : distinct("port", Stream.concat(sites.stream().map(Site::hostPort), ends))) {
      Preconditions.checkArgument(dpids.contains(end.dpid()), "no switch has dpid %s", end.dpid());
    }
  }

  private static <T> Set<T> distinct(String kind, Stream<T> values) {
    Set<T> seen = new HashSet<>();
    values.forEach(
        value -> Preconditions.checkArgument(seen.add(value), "%s %s appears twice", kind, value));
    return seen;
  }
}

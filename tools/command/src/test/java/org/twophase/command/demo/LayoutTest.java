package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;
import org.twophase.solve.SolveOptions;

class LayoutTest {
  private static final Layout PARALLEL =
      new Layout(
          Network.of(
              ImmutableMap.of("A", Hose.of(10, 20), "Transit", Hose.none()),
              List.of(
                  Link.builder("duplex", "A", "Transit", 100).build(),
                  Link.builder("back", "Transit", "A", 50).directed(true).build())));

  @Test
  void parallelLinksTakeTheirOwnPortsAndATransitRouterHasNoHost() throws IOException {
    assertThat(PARALLEL.wiring())
        .isEqualTo(
            json(
                """
                {"switches": [
                  {"name": "A", "dpid": "0000000000000001", "host":
                    {"port": 1, "mac": "02:00:00:00:00:01", "ip": "10.0.1.1/24", "gateway": "10.0.1.254",
                     "ip6": "2001:db8:1::1/64", "gateway6": "2001:db8:1::fe"}},
                  {"name": "Transit", "dpid": "0000000000000002"}],
                 "links": [
                  {"id": "duplex", "from": {"dpid": "0000000000000001", "port": 2},
                                   "to": {"dpid": "0000000000000002", "port": 2}},
                  {"id": "back", "from": {"dpid": "0000000000000002", "port": 3},
                                 "to": {"dpid": "0000000000000001", "port": 3}}]}
                """));
  }

  @Test
  void theFarPortOfADirectedLinkMayNotSend() throws IOException {
    assertThat(
            PARALLEL
                .configuration(SolveOptions.defaults())
                .at("/apps/org.twophase/backbone/capacities"))
        .isEqualTo(
            json(
                """
                {"of:0000000000000001/2": 100.0, "of:0000000000000002/2": 100.0,
                 "of:0000000000000002/3": 50.0, "of:0000000000000001/3": 0.0}
                """));
  }

  @Test
  void aLinkToAvoidGoesByItsPortsInTheApp() throws IOException {
    Constraints avoiding = Constraints.builder().avoidLinks(Set.of("back")).build();
    assertThat(
            PARALLEL
                .configuration(SolveOptions.builder().constraints(avoiding).build())
                .at("/apps/org.twophase/backbone/planning/avoidLinks"))
        .isEqualTo(json("[\"Transit/3>A/3\"]"));
  }

  @Test
  void addressesCarryOverAfter255Routers() throws IOException {
    Map<String, Hose> hoses = new LinkedHashMap<>();
    for (int number = 1; number <= 256; number++) {
      hoses.put("r" + number, Hose.of(1, 2));
    }
    JsonNode configuration =
        new Layout(Network.of(hoses, List.of())).configuration(SolveOptions.defaults());

    assertThat(configuration.at("/apps/org.twophase/backbone/routers/of:0000000000000100"))
        .isEqualTo(
            json(
                """
                {"name": "r256", "ingress": 1.0, "egress": 2.0,
                 "prefixes": ["10.1.0.0/24", "2001:db8:100::/64"],
                 "gateway": ["10.1.0.254", "2001:db8:100::fe"]}
                """));
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }
}

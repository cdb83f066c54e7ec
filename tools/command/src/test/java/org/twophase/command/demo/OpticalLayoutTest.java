package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.twophase.network.Hose;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalSwitch;
import org.twophase.optical.Router;
import org.twophase.solve.SolveOptions;

class OpticalLayoutTest {
  static final OpticalNetwork NETWORK =
      OpticalNetwork.of(
          List.of(
              Router.of("A", Hose.of(1, 1), "a", List.of("east", "west")),
              Router.of("B", Hose.of(1, 1), "b", List.of("1"))),
          List.of(
              OpticalSwitch.of("a", false),
              OpticalSwitch.of("b", false),
              OpticalSwitch.of("hub", true)),
          List.of(
              Fibre.builder("ab", "a", "b", Set.of(1)).build(),
              Fibre.builder("hb", "hub", "b", Set.of(7, -2))
                  .delayMillis(1.5)
                  .riskGroups(Set.of("duct"))
                  .build(),
              Fibre.builder("ah", "a", "hub", Set.of(1)).riskGroups(Set.of("duct")).build()),
          100_000);

  private final Layout layout = new Layout(NETWORK);

  @Test
  void fibresTakeARoadmsFirstPortsAndRoutersTheNext() {
    JsonNode optical = layout.wiring().get("optical");

    assertThat(optical.at("/fibres/1").toString().replace('"', '\''))
        .isEqualTo(
            "{'id':'hb','from':{'roadm':'hub','port':1},'to':{'roadm':'b','port':2},"
                + "'channels':[-2,7],'annotations':{'latency':1500000}}");
    assertThat(optical.get("patches"))
        .map(
            patch ->
                patch.at("/from/port")
                    + " "
                    + patch.at("/to/roadm").asText()
                    + patch.at("/to/port"))
        .containsExactly("2 a3", "3 a4", "2 b3");
  }

  @Test
  void theAppIsToldTheCircuitRateAndTheRiskGroups() {
    JsonNode backbone =
        layout.configuration(SolveOptions.defaults()).at("/apps/org.twophase/backbone");

    assertThat(backbone.get("capacities")).hasSize(3).allMatch(mbps -> mbps.asInt() == 100_000);
    assertThat(backbone.get("riskGroups")).hasToString("{\"duct\":[\"roadm:3/1\",\"roadm:1/2\"]}");
  }

  @Test
  void aNoteSaysThatNoRoadmConverts() {
    assertThat(DemoInput.of(NETWORK).notes()).singleElement().asString().contains("convert");
  }
}

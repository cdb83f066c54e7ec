package org.twophase.switches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.switches.Messages.FACTORY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.projectfloodlight.openflow.protocol.OFFeaturesReply;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFPort;

/** Plays the controller of three ROADMs in a line, with a router at each. */
class SimulatedRoadmsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String WIRING =
      """
      {"switches": [{"name": "A", "dpid": "1"}, {"name": "B", "dpid": "2"},
                    {"name": "C", "dpid": "3"}],
       "links": [],
       "optical": {
         "roadms": ["a", "b", "c"],
         "fibres": [
           {"id": "ab", "from": {"roadm": "a", "port": 1}, "to": {"roadm": "b", "port": 1},
            "channels": [1, 2, 4]},
           {"id": "bc", "from": {"roadm": "b", "port": 2}, "to": {"roadm": "c", "port": 1},
            "channels": [1, 2]}],
         "patches": [
           {"from": {"dpid": "1", "port": 2}, "to": {"roadm": "a", "port": 8}},
           {"from": {"dpid": "2", "port": 2}, "to": {"roadm": "b", "port": 8}},
           {"from": {"dpid": "2", "port": 3}, "to": {"roadm": "b", "port": 9}},
           {"from": {"dpid": "3", "port": 2}, "to": {"roadm": "c", "port": 8}},
           {"from": {"dpid": "3", "port": 3}, "to": {"roadm": "c", "port": 9}}]}}
      """;

  // ROADM, then in and out as port@channel. They join A/2 and C/3 on channel 1.
  private static final List<String> FORTH = List.of("1 8 1@1", "2 1@1 2@1", "3 1@1 9");
  private static final List<String> BACK = List.of("3 9 1@1", "2 2@1 1@1", "1 1@1 8");

  @TempDir Path folder;
  private final Map<String, Connection> routers = new TreeMap<>();
  private SimulatedNetwork network;
  private Socket management;
  private BufferedReader answers;

  @BeforeEach
  void start() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      listener.setSoTimeout(20_000);
      network =
          SimulatedNetwork.start(
              Files.writeString(folder.resolve("wiring.json"), WIRING),
              List.of((InetSocketAddress) listener.getLocalSocketAddress()));
      while (routers.size() < 3) {
        Connection router = new Connection(listener.accept());
        List<OFFeaturesReply> features =
            router.ask(
                OFFeaturesReply.class,
                FACTORY.buildHello().build(),
                FACTORY.buildFeaturesRequest().build());
        routers.put(
            List.of("A", "B", "C").get((int) features.get(0).getDatapathId().getLong() - 1),
            router);
      }
    }
    management = new Socket(InetAddress.getLoopbackAddress(), network.roadms().managementPort());
    answers = new BufferedReader(new InputStreamReader(management.getInputStream(), UTF_8));
  }

  @AfterEach
  void stop() throws IOException {
    network.close();
    management.close();
    for (Connection router : routers.values()) {
      router.close();
    }
  }

  @Test
  void portsAreUpOnlyWhileLightRunsBothWays() throws IOException {
    assertThat(portsUp()).isEmpty();
    connect(FORTH);
    assertThat(portsUp()).isEmpty();
    connect(BACK);
    assertThat(portsUp()).containsExactly("A/2", "C/3");

    network.cut("bc");
    assertThat(portsUp()).isEmpty();
    assertThat(ask("{\"request\": \"equipment\"}").at("/roadms/2/ports/0/up").asText())
        .isEqualTo("false");
    network.repair("bc");
    assertThat(portsUp()).containsExactly("A/2", "C/3");

    ask("disconnect", "2 2@1 1@1");
    assertThat(portsUp()).isEmpty();
  }

  @Test
  void aDeadRouterDarkensItsOwnCircuitsAndNoOthers() throws IOException {
    connect(FORTH);
    connect(BACK);
    connect(List.of("2 8 2@2", "3 1@2 8", "3 8 1@2", "2 2@2 8"));
    assertThat(portsUp()).containsExactly("A/2", "B/2", "C/2", "C/3");

    network.stopSwitch("B");
    routers.remove("B").close();

    assertThat(portsUp()).containsExactly("A/2", "C/3");
  }

  @Test
  void aFrameArrivesWhereTheCrossConnectsLead() throws IOException {
    connect(FORTH);
    connect(BACK);
    OFAction punt = FACTORY.actions().output(OFPort.CONTROLLER, 0xffff);
    for (Connection router : routers.values()) {
      router.ask(
          FACTORY
              .buildFlowAdd()
              .setInstructions(List.of(FACTORY.instructions().applyActions(List.of(punt))))
              .build());
    }

    routers
        .get("A")
        .ask(
            FACTORY
                .buildPacketOut()
                .setInPort(OFPort.CONTROLLER)
                .setActions(List.of(FACTORY.actions().output(OFPort.of(2), 0)))
                .setData(new byte[60])
                .build());

    assertThat(routers.get("B").ask(OFPacketIn.class)).isEmpty();
    assertThat(routers.get("C").ask(OFPacketIn.class))
        .extracting(packet -> packet.getMatch().get(MatchField.IN_PORT))
        .containsExactly(OFPort.of(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 7 1@2   | there is no port 7
          2 9 2@4   | there is no channel 4 on port 2
          2 9 2     | line port 2 needs a channel
          2 1@4 2@2 | it cannot convert a wavelength
          2 1@2 1@2 | light cannot leave by the port that it came in on
          2 9 2@1   | channel 1 on port 2 is in use, outwards
          2 1@1 9   | channel 1 on port 1 is in use, inwards
          1 8 1@2   | add/drop port 8 is in use, inwards
          3 1@2 9   | add/drop port 9 is in use, outwards
          4 8 1@1   | there is no ROADM 4
          """)
  void refusesWhatARealRoadmRefuses(String crossConnect, String reason) throws IOException {
    connect(FORTH);
    Map<String, Set<CrossConnect>> before = network.roadms().tables();

    assertThat(ask("connect", crossConnect).path("error").asText()).isEqualTo(reason);
    ask("disconnect", crossConnect);

    assertThat(network.roadms().tables()).isEqualTo(before);
  }

  @Test
  void aRoadmThatRefusesRulesKeepsThoseThatItHas() throws IOException {
    connect(FORTH);
    network.roadms().refuseRules("b", true);

    connect(FORTH);
    assertThat(ask("connect", "2 2@1 1@1").has("error")).isTrue();

    network.roadms().refuseRules("b", false);
    connect(BACK);
  }

  private List<String> portsUp() throws IOException {
    List<String> up = new ArrayList<>();
    for (Map.Entry<String, Connection> router : routers.entrySet()) {
      router
          .getValue()
          .ask(OFPortDescStatsReply.class, FACTORY.buildPortDescStatsRequest().build())
          .get(0)
          .getEntries()
          .stream()
          .filter(port -> !port.getState().contains(OFPortState.LINK_DOWN))
          .forEach(port -> up.add(router.getKey() + "/" + port.getPortNo()));
    }
    return up;
  }

  private void connect(List<String> crossConnects) throws IOException {
    for (String crossConnect : crossConnects) {
      assertThat(ask("connect", crossConnect)).isEmpty();
    }
  }

  private JsonNode ask(String request, String crossConnect) throws IOException {
    List<String> words = Splitter.on(' ').splitToList(crossConnect);
    ObjectNode json = JSON.createObjectNode().put("request", request).put("roadm", words.get(0));
    side(words.get(1), json.putObject("in"));
    side(words.get(2), json.putObject("out"));
    return ask(json.toString());
  }

  private JsonNode ask(String line) throws IOException {
    management.getOutputStream().write((line + "\n").getBytes(UTF_8));
    return JSON.readTree(answers.readLine());
  }

  private static void side(String text, ObjectNode json) {
    List<String> parts = Splitter.on('@').splitToList(text);
    json.put("port", parts.get(0));
    if (parts.size() > 1) {
      json.put("channel", parts.get(1));
    }
  }
}

package org.twophase.switches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_EQUAL;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_MASTER;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_NOCHANGE;
import static org.projectfloodlight.openflow.protocol.OFControllerRole.ROLE_SLAVE;
import static org.twophase.switches.Messages.FACTORY;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFRoleReply;
import org.projectfloodlight.openflow.protocol.OFType;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** One switch with two controllers. */
class RolesTest {
  private static final String WIRING =
      """
      {"switches": [{"name": "Paris", "dpid": "0000000000000001", "host":
          {"port": 1, "mac": "02:00:00:00:00:01", "ip": "10.0.1.1/24", "gateway": "10.0.1.254"}}],
       "links": []}
      """;
  private static final OFMessage ADD =
      FACTORY
          .buildFlowAdd()
          .setTableId(TableId.ZERO)
          .setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM))
          .build();

  private SimulatedNetwork network;
  private Connection first;
  private Connection second;

  @BeforeEach
  void connect(@TempDir Path folder) throws IOException {
    try (ServerSocket one = listen();
        ServerSocket two = listen()) {
      network =
          SimulatedNetwork.start(
              Files.writeString(folder.resolve("wiring.json"), WIRING),
              List.of(
                  (InetSocketAddress) one.getLocalSocketAddress(),
                  (InetSocketAddress) two.getLocalSocketAddress()));
      first = new Connection(one.accept());
      second = new Connection(two.accept());
    }
    first.ask(role(ROLE_MASTER, 7));
    second.ask();
  }

  @AfterEach
  void disconnect() throws IOException {
    network.close();
    first.close();
    second.close();
  }

  @Test
  void aNewMasterMakesASlaveOfTheOldOneWhoseWritesAreRefused() throws IOException {
    second.ask(role(ROLE_MASTER, 7));

    assertThat(roleOf(first)).isEqualTo(ROLE_SLAVE);
    assertThat(first.ask(OFErrorMsg.class, ADD)).singleElement().asString().contains("IS_SLAVE");
    assertThat(network.tables().get("Paris").rules()).isEmpty();
    assertThat(second.ask(ADD)).isEmpty();
    assertThat(network.tables().get("Paris").rules()).hasSize(1);
  }

  @Test
  void aRequestOfAnOlderGenerationIsRefused() throws IOException {
    assertThat(second.ask(role(ROLE_MASTER, 6))).singleElement().asString().contains("STALE");

    assertThat(roleOf(first)).isEqualTo(ROLE_MASTER);
    assertThat(roleOf(second)).isEqualTo(ROLE_EQUAL);
  }

  @Test
  void anEqualHearsAllNewsAndASlaveOnlyThatOfPorts() throws IOException {
    OFMessage delete = FACTORY.buildFlowDelete().setTableId(TableId.ALL).build();
    first.ask(ADD, delete);
    assertThat(second.ask()).extracting(OFMessage::getType).containsExactly(OFType.FLOW_REMOVED);

    second.ask(role(ROLE_SLAVE, 7));
    first.ask(ADD, delete);
    network.failRouter("Paris");

    assertThat(second.ask()).extracting(OFMessage::getType).containsExactly(OFType.PORT_STATUS);
  }

  private static OFControllerRole roleOf(Connection controller) throws IOException {
    return controller.ask(OFRoleReply.class, role(ROLE_NOCHANGE, 0)).get(0).getRole();
  }

  private static OFMessage role(OFControllerRole role, long generation) {
    return FACTORY.buildRoleRequest().setRole(role).setGenerationId(U64.of(generation)).build();
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    listener.setSoTimeout(20_000);
    return listener;
  }
}

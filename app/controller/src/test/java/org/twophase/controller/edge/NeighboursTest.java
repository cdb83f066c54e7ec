package org.twophase.controller.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.controller.Fixtures.host;
import static org.twophase.controller.Fixtures.inventory;
import static org.twophase.controller.Fixtures.port;
import static org.twophase.controller.Fixtures.settings;
import static org.twophase.controller.edge.Deeds.ASKER;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.IPv4;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;

class NeighboursTest {
  private static final String CONFIGURED =
      """
      {'routers': {'of:a': {'prefixes': ['10.0.1.0/24'], 'gateway': '10.0.1.254'},
                   'of:b': {'prefixes': ['10.0.2.0/24'], 'nextHop': '10.0.2.1'}}}
      """;

  @ParameterizedTest
  @CsvSource({
    "the gateway,             10.0.1.1, 10.0.1.254, 10.0.1.254 is at 02:74:77:6F:70:68",
    "behind another router,   10.0.1.1, 10.0.2.77,  10.0.2.77 is at 02:74:77:6F:70:68",
    "on another port,         10.0.1.1, 10.0.1.3,   10.0.1.3 is at 02:74:77:6F:70:68",
    "unknown but local,       10.0.1.1, 10.0.1.9,   search 10.0.1.9 at [a]",
    "on the asker's own port, 10.0.1.1, 10.0.1.2,   ''",
    "in nobody's prefix,      10.0.1.1, 10.9.9.9,   ''",
    "a probe,                 0.0.0.0,  10.0.2.77,  ''",
    "an announcement,         10.0.1.3, 10.0.1.3,   ''",
  })
  void answersArpOnlyForWhatItCanDeliver(String what, String sender, String target, String done) {
    assertThat(handle(CONFIGURED, arp(sender, target), "of:a/1", true)).as(what).isEqualTo(done);
  }

  @Test
  void ignoresArpFromTheCoreAndFromVlans() {
    assertThat(handle(CONFIGURED, arp("10.0.1.1", "10.0.1.254"), "of:a/2", false)).isEmpty();
    assertThat(
            handle(CONFIGURED, arp("10.0.1.1", "10.0.1.254").setVlanID((short) 5), "of:a/1", true))
        .isEmpty();
  }

  @Test
  void withNoPrefixesAnUnknownHostIsSoughtEverywhere() {
    assertThat(handle("{}", arp("10.0.1.1", "10.0.1.9"), "of:a/1", true))
        .isEqualTo("search 10.0.1.9 at [a, b]");
  }

  @Test
  void anUndeliveredPacketStartsASearchForItsHostOrTheNextHop() {
    assertThat(handle(CONFIGURED, ping("10.0.1.9"), "of:a/2", false))
        .isEqualTo("search 10.0.1.9 at [a]");
    assertThat(handle(CONFIGURED, ping("10.0.2.9"), "of:b/2", false))
        .isEqualTo("search 10.0.2.1 at [b]");
  }

  @Test
  void theGatewayAnswersPing() {
    assertThat(handle(CONFIGURED, ping("10.0.1.254"), "of:a/1", true)).isEqualTo("ICMP type 0");
  }

  private static String handle(String json, Ethernet packet, String port, boolean fromEdge) {
    Backbone backbone = Backbone.of(inventory(1000, "of:a/2 of:b/2").build(), settings(json));
    Addresses addresses =
        Addresses.of(
            backbone, List.of(host(2, "10.0.1.2", "of:a/1"), host(3, "10.0.1.3", "of:a/5")));
    Deeds deeds = new Deeds(NeighboursTest::describe);
    new Neighbours(backbone, addresses).handle(packet, port(port), fromEdge, deeds);
    return deeds.toString();
  }

  private static String describe(Ethernet reply) {
    return reply.getPayload() instanceof ARP arp
        ? Ip4Address.valueOf(arp.getSenderProtocolAddress())
            + " is at "
            + MacAddress.valueOf(arp.getSenderHardwareAddress())
        : "ICMP type " + ((ICMP) reply.getPayload().getPayload()).getIcmpType();
  }

  private static Ethernet arp(String sender, String target) {
    return ARP.buildArpRequest(
        ASKER.toBytes(),
        Ip4Address.valueOf(sender).toOctets(),
        Ip4Address.valueOf(target).toOctets(),
        VlanId.UNTAGGED);
  }

  private static Ethernet ping(String target) {
    IPv4 ip =
        new IPv4()
            .setSourceAddress("10.0.1.1")
            .setDestinationAddress(target)
            .setProtocol(IPv4.PROTOCOL_ICMP);
    ip.setPayload(new ICMP().setIcmpType(ICMP.TYPE_ECHO_REQUEST));
    Ethernet packet =
        new Ethernet()
            .setEtherType(Ethernet.TYPE_IPV4)
            .setSourceMACAddress(ASKER)
            .setDestinationMACAddress(Addresses.ROUTER_MAC);
    packet.setPayload(ip);
    return packet;
  }
}

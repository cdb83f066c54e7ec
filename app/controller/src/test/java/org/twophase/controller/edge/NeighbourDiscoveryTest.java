package org.twophase.controller.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.controller.Fixtures.host;
import static org.twophase.controller.Fixtures.inventory;
import static org.twophase.controller.Fixtures.port;
import static org.twophase.controller.Fixtures.settings;
import static org.twophase.controller.edge.Deeds.ASKER;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.Data;
import org.onlab.packet.DeserializationException;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;

class NeighbourDiscoveryTest {
  private static final String CONFIGURED =
      """
      {'routers': {'of:a': {'prefixes': ['fd01::/64'], 'gateway': ['fd01::fe', 'fe80::1']},
                   'of:b': {'prefixes': ['::/0', '0.0.0.0/0'], 'nextHop': ['10.0.2.1', 'fe80::2']}}}
      """;

  @ParameterizedTest
  @CsvSource({
    "the gateway,             fd01::1, fd01::fe, fd01::fe is a router",
    "its link-local address,  fd01::1, fe80::1,  fe80::1 is a router",
    "what it solicits from,   fe80::9, fe80::74:77ff:fe6f:7068, fe80::74:77ff:fe6f:7068 is a router",
    "behind another router,   fd01::1, fd02::77, fd02::77 has a proxy",
    "on another port,         fd01::1, fd01::3,  fd01::3 has a proxy",
    "unknown but local,       fd01::1, fd01::9,  search fd01::9 at [a]",
    "on the asker's own port, fd01::1, fd01::2,  ''",
    "a neighbour's link-local, fd01::1, fe80::5, ''",
    "a group,                 fd01::1, ff02::1,  ''",
    "duplicate detection,     ::,      fd02::77, ''",
    "that of the gateway,     ::,      fd01::fe, ''",
  })
  void answersOnlyForWhatItCanDeliver(String what, String sender, String target, String done) {
    assertThat(handle(CONFIGURED, solicit(sender, target), "of:a/1", true))
        .as(what)
        .isEqualTo(done);
  }

  @Test
  void ignoresSolicitationsFromTheCoreAndFromAfar() {
    Ethernet routed = solicit("fd01::1", "fd01::fe");
    ((IPv6) routed.getPayload()).setHopLimit((byte) 254);

    assertThat(handle(CONFIGURED, routed, "of:a/1", true)).isEmpty();
    assertThat(handle(CONFIGURED, solicit("fd01::1", "fd01::fe"), "of:a/2", false)).isEmpty();
  }

  @Test
  void withNoPrefixesAnUnknownHostIsSoughtEverywhereUnlessItIsLinkLocal() {
    assertThat(handle("{}", solicit("fd01::1", "fd01::9"), "of:a/1", true))
        .isEqualTo("search fd01::9 at [a, b]");
    assertThat(handle("{}", solicit("fd01::1", "fe80::9"), "of:a/1", true)).isEmpty();
  }

  @Test
  void anUndeliveredPacketStartsASearchForItsHostOrTheNextHop() {
    assertThat(handle(CONFIGURED, ping("fd01::9"), "of:a/2", false))
        .isEqualTo("search fd01::9 at [a]");
    assertThat(handle(CONFIGURED, ping("fd02::9"), "of:b/2", false))
        .isEqualTo("search fe80::2 at [b]");
  }

  @Test
  void theGatewayAnswersPing() {
    assertThat(handle(CONFIGURED, ping("fd01::fe"), "of:a/1", true))
        .isEqualTo("ICMPv6 type 129 with 0102030405");
  }

  @Test
  void aSolicitationGoesToTheTargetsGroup() {
    Ethernet frame = overTheWire(Icmpv6.solicitation(IpAddress.valueOf("fd01::12:3456")));

    assertThat(frame.getDestinationMAC()).isEqualTo(MacAddress.valueOf("33:33:ff:12:34:56"));
    assertThat(Ip6Address.valueOf(((IPv6) frame.getPayload()).getDestinationAddress()))
        .hasToString("ff02::1:ff12:3456");
    assertThat(Icmpv6.solicited((IPv6) frame.getPayload()))
        .contains(IpAddress.valueOf("fd01::12:3456"));
  }

  /** These take in the addresses whose sum carries twice. */
  @Test
  void theChecksumIsRightWhateverTheAddress() {
    byte[] address = IpAddress.valueOf("fd01::").toOctets();
    Ethernet request = solicit("fd01::1", "fd01::fe");
    for (int last = 0; last < 1 << 16; last += 3) {
      address[14] = (byte) (last >> 8);
      address[15] = (byte) last;
      assertChecksum(Icmpv6.advertisement(request, Ip6Address.valueOf(address), false).serialize());
    }
  }

  /** A sum in ones' complement is a remainder on division by 0xffff (RFC 1071). */
  private static void assertChecksum(byte[] frame) {
    int length = frame.length - 54;
    BigInteger words = new BigInteger(1, Arrays.copyOfRange(frame, 22, frame.length + length % 2));
    assertThat(words.add(BigInteger.valueOf(length + 58)).mod(BigInteger.valueOf(0xffff))).isZero();
  }

  private static String handle(String json, Ethernet packet, String port, boolean fromEdge) {
    Backbone backbone = Backbone.of(inventory(1000, "of:a/2 of:b/2").build(), settings(json));
    Addresses addresses =
        Addresses.of(backbone, List.of(host(2, "fd01::2", "of:a/1"), host(3, "fd01::3", "of:a/5")));
    Deeds deeds = new Deeds(NeighbourDiscoveryTest::describe);
    new Neighbours(backbone, addresses).handle(overTheWire(packet), port(port), fromEdge, deeds);
    return deeds.toString();
  }

  private static String describe(Ethernet reply) {
    assertChecksum(reply.serialize());
    ICMP6 message = (ICMP6) overTheWire(reply).getPayload().getPayload();
    if (message.getPayload() instanceof NeighborAdvertisement answer) {
      assertThat(answer.getSolicitedFlag()).isOne();
      assertThat(answer.getOverrideFlag()).isEqualTo(answer.getRouterFlag());
      assertThat(answer.getOptions().get(0).data()).isEqualTo(Addresses.ROUTER_MAC.toBytes());
      return Ip6Address.valueOf(answer.getTargetAddress())
          + (answer.getRouterFlag() == 1 ? " is a router" : " has a proxy");
    }
    return "ICMPv6 type "
        + Byte.toUnsignedInt(message.getIcmpType())
        + " with "
        + HexFormat.of().formatHex(message.getPayload().serialize());
  }

  private static Ethernet overTheWire(Ethernet frame) {
    byte[] bytes = frame.serialize();
    try {
      return Ethernet.deserializer().deserialize(bytes, 0, bytes.length);
    } catch (DeserializationException e) {
      throw new AssertionError(e);
    }
  }

  private static Ethernet solicit(String sender, String target) {
    Ip6Address wanted = Ip6Address.valueOf(target);
    return NeighborSolicitation.buildNdpSolicit(
        wanted, Ip6Address.valueOf(sender), wanted, ASKER, Addresses.ROUTER_MAC, VlanId.NONE);
  }

  private static Ethernet ping(String target) {
    Ethernet packet = solicit("fd01::1", target);
    ((ICMP6) packet.getPayload().getPayload())
        .setIcmpType(ICMP6.ECHO_REQUEST)
        .setPayload(new Data(new byte[] {1, 2, 3, 4, 5}));
    return packet;
  }
}

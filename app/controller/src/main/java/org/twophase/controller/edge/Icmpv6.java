package org.twophase.controller.edge;

import static org.twophase.controller.topology.Addresses.ROUTER_MAC;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborDiscoveryOptions;
import org.onlab.packet.ndp.NeighborSolicitation;

/** The frames of neighbour discovery (RFC 4861) and of ping (RFC 4443), as a router has them. */
final class Icmpv6 {
  /** Every router solicits from here. From no address, it would seem to claim the host's. */
  static final IpAddress ROUTER_ADDRESS =
      Ip6Address.valueOf(IPv6.getLinkLocalAddress(ROUTER_MAC.toBytes()));

  /** Proves that a message has passed no router. */
  private static final byte ON_LINK_HOPS = (byte) 255;

  private static final byte ECHO_HOPS = 64;

  private Icmpv6() {}

  /** The address that a valid solicitation asks for. */
  static Optional<IpAddress> solicited(IPv6 ip) {
    return message(ip, ICMP6.NEIGHBOR_SOLICITATION)
        .filter(body -> body instanceof NeighborSolicitation && ip.getHopLimit() == ON_LINK_HOPS)
        .map(body -> Ip6Address.valueOf(((NeighborSolicitation) body).getTargetAddress()));
  }

  static boolean isAdvertisement(IPv6 ip) {
    return message(ip, ICMP6.NEIGHBOR_ADVERTISEMENT).isPresent();
  }

  static Ethernet solicitation(IpAddress target) {
    byte[] group = IPv6.getSolicitNodeAddress(target.toOctets());
    return frame(
        MacAddress.valueOf(IPv6.getMCastMacAddress(group)),
        header(ROUTER_ADDRESS.toOctets(), group, ON_LINK_HOPS),
        ICMP6.NEIGHBOR_SOLICITATION,
        new NeighborSolicitation()
            .setTargetAddress(target.toOctets())
            .addOption(NeighborDiscoveryOptions.TYPE_SOURCE_LL_ADDRESS, ROUTER_MAC.toBytes()));
  }

  /**
   * Answers a solicitation. For its own address a router must say that it is one, or the host drops
   * its routes through it. As a proxy it must not override the owner's answer.
   */
  static Ethernet advertisement(Ethernet solicitation, IpAddress target, boolean own) {
    byte[] asker = ((IPv6) solicitation.getPayload()).getSourceAddress();
    byte flag = (byte) (own ? 1 : 0);
    return frame(
        solicitation.getSourceMAC(),
        header((own ? target : ROUTER_ADDRESS).toOctets(), asker, ON_LINK_HOPS),
        ICMP6.NEIGHBOR_ADVERTISEMENT,
        new NeighborAdvertisement()
            .setRouterFlag(flag)
            .setSolicitedFlag((byte) 1)
            .setOverrideFlag(flag)
            .setTargetAddress(target.toOctets())
            .addOption(NeighborDiscoveryOptions.TYPE_TARGET_LL_ADDRESS, ROUTER_MAC.toBytes()));
  }

  /** The reply, if the frame is an echo request. */
  static Optional<Ethernet> echoReply(Ethernet request) {
    IPv6 ip = (IPv6) request.getPayload();
    return message(ip, ICMP6.ECHO_REQUEST)
        .map(
            body ->
                frame(
                    request.getSourceMAC(),
                    header(ip.getDestinationAddress(), ip.getSourceAddress(), ECHO_HOPS),
                    ICMP6.ECHO_REPLY,
                    body));
  }

  private static Optional<IPacket> message(IPv6 ip, byte type) {
    return Optional.ofNullable(ip.getPayload())
        .filter(ICMP6.class::isInstance)
        .map(ICMP6.class::cast)
        .filter(icmp -> icmp.getIcmpType() == type && icmp.getIcmpCode() == 0)
        .map(ICMP6::getPayload);
  }

  private static IPv6 header(byte[] source, byte[] destination, byte hops) {
    return new IPv6()
        .setSourceAddress(source)
        .setDestinationAddress(destination)
        .setHopLimit(hops)
        .setNextHeader(IPv6.PROTOCOL_ICMP6);
  }

  private static Ethernet frame(MacAddress to, IPv6 ip, byte type, IPacket body) {
    ICMP6 icmp = new ICMP6().setIcmpType(type).setChecksum(checksum(ip, type, body.serialize()));
    Ethernet frame =
        new Ethernet()
            .setEtherType(Ethernet.TYPE_IPV6)
            .setSourceMACAddress(ROUTER_MAC)
            .setDestinationMACAddress(to);
    frame.setPayload(ip.setPayload(icmp.setPayload(body)));
    return frame;
  }

  /** ONOS's own drops the last carry, and a host with the wrong address would never be answered. */
  private static short checksum(IPv6 ip, byte type, byte[] body) {
    ByteBuffer words =
        ByteBuffer.allocate(IPv6.FIXED_HEADER_LENGTH + ICMP6.HEADER_LENGTH + body.length + 1);
    words.put(ip.getSourceAddress()).put(ip.getDestinationAddress());
    words.putInt(ICMP6.HEADER_LENGTH + body.length).putInt(IPv6.PROTOCOL_ICMP6);
    words.put(type).put(new byte[ICMP6.HEADER_LENGTH - 1]).put(body).rewind();
    int sum = 0;
    while (words.remaining() > 1) {
      sum += words.getChar();
      sum = (sum & 0xffff) + (sum >> 16);
    }
    return (short) ~sum;
  }
}

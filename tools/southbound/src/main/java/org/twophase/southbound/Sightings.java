package org.twophase.southbound;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.net.HostLocation;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostDescription;

/**
 * What a frame tells of the host that sent it. Any IP packet gives its place, but only ARP and
 * neighbour discovery give its address: other packets may have been routed from afar.
 */
final class Sightings {
  private Sightings() {}

  static Optional<HostDescription> of(Ethernet frame, HostLocation place) {
    MacAddress sender = frame.getSourceMAC();
    if (sender.isBroadcast() || sender.isMulticast()) {
      return Optional.empty();
    }
    Optional<IpAddress> claimed = claimedAddress(frame.getPayload());
    boolean ip =
        frame.getPayload() instanceof IPv4
            || (frame.getPayload() instanceof IPv6 && !frame.isMulticast());
    if (claimed.isEmpty() && !ip) {
      return Optional.empty();
    }
    Set<IpAddress> addresses =
        Stream.concat(
                claimed.stream(),
                claimed.flatMap(unused -> advertisedAddress(frame.getPayload())).stream())
            .filter(address -> !address.isZero() && !address.isSelfAssigned())
            .collect(Collectors.toSet());
    return Optional.of(
        new DefaultHostDescription(sender, VlanId.vlanId(frame.getVlanID()), place, addresses));
  }

  /** A host may answer for its global address from its link-local one. */
  private static Optional<IpAddress> advertisedAddress(IPacket packet) {
    return Optional.ofNullable(packet.getPayload())
        .map(IPacket::getPayload)
        .filter(NeighborAdvertisement.class::isInstance)
        .map(message -> Ip6Address.valueOf(((NeighborAdvertisement) message).getTargetAddress()));
  }

  private static Optional<IpAddress> claimedAddress(IPacket packet) {
    if (packet instanceof ARP) {
      return Optional.of(Ip4Address.valueOf(((ARP) packet).getSenderProtocolAddress()));
    }
    if (packet instanceof IPv6 && packet.getPayload() instanceof ICMP6) {
      IPacket message = packet.getPayload().getPayload();
      if (message instanceof NeighborSolicitation || message instanceof NeighborAdvertisement) {
        return Optional.<IpAddress>of(Ip6Address.valueOf(((IPv6) packet).getSourceAddress()))
            .filter(address -> !address.isZero());
      }
    }
    return Optional.empty();
  }
}

package org.twophase.southbound;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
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
import org.onosproject.net.PortNumber;
import org.onosproject.net.host.HostDescription;

class SightingsTest {
  private static final MacAddress SENDER = MacAddress.valueOf("02:00:00:00:00:01");
  private static final HostLocation PLACE =
      new HostLocation(Wire.DEVICE, PortNumber.portNumber(1), 0);

  @Test
  void arpGivesAPlaceAndAnAddress() {
    HostDescription host = Sightings.of(arpFrom("10.0.1.1"), PLACE).orElseThrow();

    assertThat(host.hwAddress()).isEqualTo(SENDER);
    assertThat(host.location()).isEqualTo(PLACE);
    assertThat(host.ipAddress()).containsExactly(IpAddress.valueOf("10.0.1.1"));
  }

  @Test
  void anAddressProbeGivesNoAddress() {
    assertThat(Sightings.of(arpFrom("0.0.0.0"), PLACE).orElseThrow().ipAddress()).isEmpty();
  }

  @Test
  void anIpPacketGivesOnlyAPlace() {
    Ethernet frame = new Ethernet().setSourceMACAddress(SENDER).setEtherType(Ethernet.TYPE_IPV4);
    frame.setPayload(new IPv4().setSourceAddress("10.0.1.1"));

    assertThat(Sightings.of(frame, PLACE).orElseThrow().ipAddress()).isEmpty();
  }

  @Test
  void anAdvertisementGivesItsTargetAndDuplicateDetectionNothing() {
    Ip6Address global = Ip6Address.valueOf("2001:db8::1");
    Ip6Address local = Ip6Address.valueOf("fe80::1");
    Ethernet detection =
        NeighborSolicitation.buildNdpSolicit(
            global,
            Ip6Address.ZERO,
            global,
            SENDER,
            MacAddress.valueOf("33:33:ff:00:00:01"),
            VlanId.NONE);
    ((IPv6) detection.getPayload()).setNextHeader(IPv6.PROTOCOL_ICMP6);
    Ethernet answer = NeighborAdvertisement.buildNdpAdv(global, SENDER, detection);
    ((IPv6) answer.getPayload()).setSourceAddress(local.toOctets());

    assertThat(Sightings.of(detection, PLACE)).isEmpty();
    assertThat(Sightings.of(answer, PLACE).orElseThrow().ipAddress()).containsOnly(global, local);
  }

  @Test
  void lldpIsNoHost() {
    assertThat(
            Sightings.of(
                new Ethernet().setSourceMACAddress(SENDER).setEtherType(Ethernet.TYPE_LLDP), PLACE))
        .isEmpty();
  }

  private static Ethernet arpFrom(String address) {
    return ARP.buildArpRequest(
        SENDER.toBytes(),
        Ip4Address.valueOf(address).toOctets(),
        Ip4Address.valueOf("10.0.1.254").toOctets(),
        VlanId.NO_VID);
  }
}

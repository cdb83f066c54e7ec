package org.twophase.southbound;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.cluster.ClusterMetadata;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.link.ProbedLinkProvider;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.OutboundPacket;

/** Writes and reads the LLDP frames by which one ONOS cluster finds its links. */
final class Probes {
  private static final long MAX_AGE_MILLIS = 1000;

  private final MacAddress sender;
  private final String secret;

  Probes(ClusterMetadata cluster) {
    sender = MacAddress.valueOf(ProbedLinkProvider.fingerprintMac(cluster));
    secret = cluster.getClusterSecret();
  }

  OutboundPacket leaving(Device device, PortNumber port) {
    Ethernet frame =
        new Ethernet()
            .setEtherType(Ethernet.TYPE_LLDP)
            .setSourceMACAddress(sender)
            .setDestinationMACAddress(MacAddress.ONOS_LLDP)
            .setPad(true);
    frame.setPayload(
        ONOSLLDP.onosSecureLLDP(
            device.id().toString(), device.chassisId(), (int) port.toLong(), secret));
    return new DefaultOutboundPacket(
        device.id(),
        DefaultTrafficTreatment.builder().setOutput(port).build(),
        ByteBuffer.wrap(frame.serialize()));
  }

  /** The port that a frame left by, if it is a fresh probe of this cluster's. */
  Optional<ConnectPoint> origin(Ethernet frame) {
    return Optional.ofNullable(ONOSLLDP.parseONOSLLDP(frame))
        .filter(
            probe ->
                frame.getSourceMAC().equals(sender)
                    && ONOSLLDP.verify(probe, secret, MAX_AGE_MILLIS))
        .map(
            probe ->
                new ConnectPoint(
                    DeviceId.deviceId(probe.getDeviceString()),
                    PortNumber.portNumber(probe.getPort())));
  }
}

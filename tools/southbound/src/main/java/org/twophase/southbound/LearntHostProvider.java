package org.twophase.southbound;

import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Learns hosts from the frames that reach ONOS from edge ports, and forgets them with the port. */
@Component(
    immediate = true,
    service = {})
public final class LearntHostProvider extends AbstractProvider implements HostProvider {
  @Reference HostProviderRegistry registry;
  @Reference CoreService apps;
  @Reference DeviceService devices;
  @Reference HostService hosts;
  @Reference PacketService packets;
  @Reference TopologyService topology;

  private HostProviderService core;
  private Chores chores;
  private Outages outages;
  private Intercept intercept;

  public LearntHostProvider() {
    super(OpenFlow13.PROVIDER);
  }

  @Activate
  void activate() {
    core = registry.register(this);
    chores = new Chores("hosts");
    outages =
        new Outages(
            devices,
            chores,
            port -> forget(port.deviceId(), place -> place.port().equals(port.port())),
            device -> forget(device, place -> true));
    devices.addListener(outages);
    intercept =
        new Intercept(
            packets,
            apps,
            Ethernet.TYPE_ARP,
            1,
            context -> chores.soon(() -> learn(context.inPacket())));
  }

  @Deactivate
  void deactivate() {
    intercept.close();
    devices.removeListener(outages);
    chores.close();
    registry.unregister(this);
  }

  /** Asks for each of the host's IPv4 addresses as RFC 5227 does, with no address of our own. */
  @Override
  public void triggerProbe(Host host) {
    TrafficTreatment toHost =
        DefaultTrafficTreatment.builder().setOutput(host.location().port()).build();
    for (IpAddress address : host.ipAddresses()) {
      if (address.isIp4()) {
        Ethernet probe =
            ARP.buildArpRequest(
                MacAddress.ONOS.toBytes(),
                Ip4Address.ZERO.toOctets(),
                address.toOctets(),
                host.vlan().toShort());
        packets.emit(
            new DefaultOutboundPacket(
                host.location().deviceId(), toHost, ByteBuffer.wrap(probe.serialize())));
      }
    }
  }

  private void learn(InboundPacket packet) {
    ConnectPoint port = packet.receivedFrom();
    if (packet.parsed() == null
        || port.port().isLogical()
        || topology.isInfrastructure(topology.currentTopology(), port)) {
      return;
    }
    Sightings.of(packet.parsed(), new HostLocation(port, System.currentTimeMillis()))
        .ifPresent(
            host -> core.hostDetected(HostId.hostId(host.hwAddress(), host.vlan()), host, false));
  }

  private void forget(DeviceId device, Predicate<HostLocation> lost) {
    for (Host host : hosts.getConnectedHosts(device)) {
      host.locations().stream()
          .filter(place -> place.deviceId().equals(device) && lost.test(place))
          .forEach(place -> core.removeLocationFromHost(host.id(), place));
    }
  }
}

package org.twophase.southbound;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.onlab.packet.Ethernet;
import org.onosproject.cluster.ClusterMetadataService;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Finds links by LLDP. A link is gone when a port or switch of it goes down, or it falls silent.
 */
@Component(
    immediate = true,
    configurationPid = Periods.PID,
    service = {})
public final class DiscoveredLinkProvider extends AbstractProvider implements LinkProvider {
  private static final Duration STALE_AGE = Duration.ofSeconds(10);

  /** How long after a port comes up it is probed, so that the cable's other end is up too. */
  private static final Duration SETTLING = Duration.ofMillis(200);

  @Reference LinkProviderRegistry registry;
  @Reference CoreService apps;
  @Reference ClusterMetadataService cluster;
  @Reference DeviceService devices;
  @Reference MastershipService mastership;
  @Reference PacketService packets;

  private final Map<LinkKey, Long> lastHeardNanos = new ConcurrentHashMap<>();
  private final DeviceListener risingPorts = this::probeIfUp;
  private LinkProviderService core;
  private Probes probes;
  private Chores chores;
  private Outages outages;
  private Intercept intercept;

  public DiscoveredLinkProvider() {
    super(new ProviderId("lldp", OpenFlow13.PROVIDER.id()));
  }

  @Activate
  void activate(Periods periods) {
    core = registry.register(this);
    probes = new Probes(cluster.getClusterMetadata());
    chores = new Chores("links");
    outages = new Outages(devices, chores, core::linksVanished, core::linksVanished);
    devices.addListener(outages);
    devices.addListener(risingPorts);
    intercept = new Intercept(packets, apps, Ethernet.TYPE_LLDP, 0, this::received);
    Duration period = Duration.ofMillis(periods.probeRate());
    chores.every(period, this::probe);
    chores.every(period, this::dropStaleLinks);
  }

  @Deactivate
  void deactivate() {
    intercept.close();
    devices.removeListener(risingPorts);
    devices.removeListener(outages);
    chores.close();
    registry.unregister(this);
  }

  private void probe() {
    for (Device device : devices.getAvailableDevices()) {
      devices.getPorts(device.id()).forEach(port -> probe(device, port));
    }
  }

  private void probe(Device device, Port port) {
    if (port.isEnabled() && !port.number().isLogical() && mastership.isLocalMaster(device.id())) {
      packets.emit(probes.leaving(device, port.number()));
    }
  }

  private void probeIfUp(DeviceEvent event) {
    if (event.type() == DeviceEvent.Type.PORT_UPDATED && event.port().isEnabled()) {
      chores.after(SETTLING, () -> probe(event.subject(), event.port()));
    }
  }

  private void received(PacketContext context) {
    Ethernet frame = context.inPacket().parsed();
    ConnectPoint to = context.inPacket().receivedFrom();
    if (frame == null
        || frame.getEtherType() != Ethernet.TYPE_LLDP
        || !mastership.isLocalMaster(to.deviceId())) {
      return;
    }
    probes
        .origin(frame)
        .ifPresent(
            from -> {
              lastHeardNanos.put(LinkKey.linkKey(from, to), System.nanoTime());
              core.linkDetected(new DefaultLinkDescription(from, to, Link.Type.DIRECT));
              context.block();
            });
  }

  private void dropStaleLinks() {
    // Only the master of a link's far end hears its probes, and so can tell that it is silent.
    lastHeardNanos.keySet().removeIf(link -> !mastership.isLocalMaster(link.dst().deviceId()));
    lastHeardNanos.forEach(
        (link, heard) -> {
          if (System.nanoTime() - heard > STALE_AGE.toNanos()
              && lastHeardNanos.remove(link, heard)) {
            core.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), Link.Type.DIRECT));
          }
        });
  }
}

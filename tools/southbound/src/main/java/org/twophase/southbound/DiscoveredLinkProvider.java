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
    service = {})
public final class DiscoveredLinkProvider extends AbstractProvider implements LinkProvider {
  private static final Duration PROBE_PERIOD = Duration.ofSeconds(3);
  private static final Duration STALE_AGE = Duration.ofSeconds(10);

  @Reference LinkProviderRegistry registry;
  @Reference CoreService apps;
  @Reference ClusterMetadataService cluster;
  @Reference DeviceService devices;
  @Reference MastershipService mastership;
  @Reference PacketService packets;

  private final Map<LinkKey, Long> lastHeardNanos = new ConcurrentHashMap<>();
  private LinkProviderService core;
  private Probes probes;
  private Chores chores;
  private Outages outages;
  private Intercept intercept;

  public DiscoveredLinkProvider() {
    super(new ProviderId("lldp", OpenFlow13.PROVIDER.id()));
  }

  @Activate
  void activate() {
    core = registry.register(this);
    probes = new Probes(cluster.getClusterMetadata());
    chores = new Chores("links");
    outages = new Outages(devices, chores, core::linksVanished, core::linksVanished);
    devices.addListener(outages);
    intercept = new Intercept(packets, apps, Ethernet.TYPE_LLDP, 0, this::received);
    chores.every(PROBE_PERIOD, this::probe);
    chores.every(PROBE_PERIOD, this::dropStaleLinks);
  }

  @Deactivate
  void deactivate() {
    intercept.close();
    devices.removeListener(outages);
    chores.close();
    registry.unregister(this);
  }

  private void probe() {
    for (Device device : devices.getAvailableDevices()) {
      if (mastership.isLocalMaster(device.id())) {
        devices.getPorts(device.id()).stream()
            .filter(port -> port.isEnabled() && !port.number().isLogical())
            .forEach(port -> packets.emit(probes.leaving(device, port.number())));
      }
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
    lastHeardNanos.forEach(
        (link, heard) -> {
          if (System.nanoTime() - heard > STALE_AGE.toNanos()
              && lastHeardNanos.remove(link, heard)
              && mastership.isLocalMaster(link.dst().deviceId())) {
            core.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), Link.Type.DIRECT));
          }
        });
  }
}

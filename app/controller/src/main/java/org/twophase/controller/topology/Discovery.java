package org.twophase.controller.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Doubles;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.link.LinkService;
import org.twophase.api.TwoPhaseException;

/** Takes the {@link Inventory} from ONOS. */
public final class Discovery {
  /** Longer than the 3 s between two rounds of ONOS's link probes. */
  private static final Duration QUIET = Duration.ofSeconds(4);

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final DeviceService devices;
  private final LinkService links;
  private final NetworkConfigService configs;
  private final OpticalDiscovery optical;
  private volatile long changedAtNanos = System.nanoTime();

  public Discovery(
      DeviceService devices,
      LinkService links,
      NetworkConfigService configs,
      OpticalDiscovery optical) {
    this.optical = optical;
    this.devices = devices;
    this.links = links;
    this.configs = configs;
  }

  /** To be told whenever a switch, port or link comes or goes. */
  public void changed() {
    changedAtNanos = System.nanoTime();
  }

  /**
   * Waits until nothing has come or gone for a while, so that no plan is made for half a network.
   */
  public Inventory stableInventory() throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - changedAtNanos < QUIET.toNanos()) {
      if (System.nanoTime() - deadline > 0) {
        throw new TwoPhaseException(
            String.format(
                "the topology has kept changing for %d s; look for a flapping link or switch",
                PATIENCE.toSeconds()));
      }
      Thread.sleep(100);
    }
    return inventory();
  }

  public Inventory inventory() {
    Map<DeviceId, String> switches = new HashMap<>();
    Map<ConnectPoint, Long> speeds = new HashMap<>();
    for (Device device : devices.getAvailableDevices()) {
      if (Cabling.isRouter(device)) {
        switches.put(device.id(), name(device));
        for (Port port : devices.getPorts(device.id())) {
          if (port.isEnabled() && !port.number().isLogical()) {
            speeds.put(new ConnectPoint(device.id(), port.number()), port.portSpeed());
          }
        }
      }
    }
    Set<LinkKey> active = new HashSet<>();
    Map<LinkKey, Double> delaysMillis = new HashMap<>();
    Map<LinkKey, Double> costs = new HashMap<>();
    for (Link link : links.getActiveLinks()) {
      LinkKey key = LinkKey.linkKey(link);
      if (speeds.containsKey(link.src()) && speeds.containsKey(link.dst())) {
        active.add(key);
      }
      figure(link, AnnotationKeys.LATENCY).ifPresent(nanos -> delaysMillis.put(key, nanos / 1e6));
      figure(link, AnnotationKeys.METRIC).ifPresent(metric -> costs.put(key, metric));
    }
    return Inventory.builder()
        .switches(switches)
        .portSpeeds(speeds)
        .links(active)
        .bandwidths(bandwidths())
        .delaysMillis(delaysMillis)
        .costs(costs)
        .optical(optical.inventory())
        .build();
  }

  /**
   * A figure from the link's configuration, else from its reverse's if that is bidirectional, else
   * from its annotation. The configuration's JSON comes first since ONOS cuts off a metric's
   * fraction, both in its getter and in the annotation.
   */
  private Optional<Double> figure(Link link, String key) {
    return configured(LinkKey.linkKey(link), key, config -> true)
        .or(
            () ->
                configured(
                    Cabling.reverse(LinkKey.linkKey(link)), key, BasicLinkConfig::isBidirectional))
        .or(() -> Optional.ofNullable(link.annotations().value(key)))
        .map(Doubles::tryParse)
        .filter(figure -> Double.isFinite(figure) && figure >= 0);
  }

  private Optional<String> configured(
      LinkKey link, String key, Predicate<BasicLinkConfig> applies) {
    return Optional.ofNullable(configs.getConfig(link, BasicLinkConfig.class))
        .filter(applies)
        .map(config -> config.node().get(key))
        .map(JsonNode::asText);
  }

  static String name(Device device) {
    String name = device.annotations().value(AnnotationKeys.NAME);
    return name == null ? device.id().toString() : name;
  }

  /** Where both a port and its link have a figure, the smaller one counts. */
  private Map<ConnectPoint, Double> bandwidths() {
    Map<ConnectPoint, Double> mbps = new HashMap<>();
    for (ConnectPoint port : configs.getSubjects(ConnectPoint.class, BandwidthCapacity.class)) {
      BandwidthCapacity config = configs.getConfig(port, BandwidthCapacity.class);
      if (config != null && config.capacity().bps() > 0) {
        mbps.put(port, config.capacity().bps() / 1e6);
      }
    }
    for (LinkKey link : configs.getSubjects(LinkKey.class, BasicLinkConfig.class)) {
      BasicLinkConfig config = configs.getConfig(link, BasicLinkConfig.class);
      if (config != null && config.bandwidth() > 0) {
        mbps.merge(link.src(), (double) config.bandwidth(), Math::min);
      }
    }
    return mbps;
  }
}

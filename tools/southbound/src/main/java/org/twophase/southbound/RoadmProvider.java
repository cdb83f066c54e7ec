package org.twophase.southbound;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.DriverAdminService;
import org.onosproject.net.link.LinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.provider.AbstractProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells ONOS of the simulated ROADMs, their ports, their fibres and their links to the routers. It
 * starts once it is given their address.
 */
@Component(
    immediate = true,
    configurationPid = RoadmAddress.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    service = {})
public final class RoadmProvider extends AbstractProvider implements DeviceProvider, LinkProvider {
  private static final Logger log = LoggerFactory.getLogger(RoadmProvider.class);

  /** It stands for the delay of an alarm, so ONOS hears of a cut from the routers first. */
  private static final Duration PERIOD = Duration.ofMillis(200);

  @Reference DeviceProviderRegistry deviceRegistry;
  @Reference LinkProviderRegistry linkRegistry;
  @Reference DriverAdminService drivers;
  @Reference DeviceService devices;
  @Reference LinkService links;

  private final RoadmDriver driver = new RoadmDriver();
  private final Set<DeviceId> reachable = ConcurrentHashMap.newKeySet();
  private final Map<DeviceId, JsonNode> portsReported = new HashMap<>();
  private DeviceProviderService deviceCore;
  private LinkProviderService linkCore;
  private RoadmSession session;
  private Chores chores;

  public RoadmProvider() {
    super(RoadmDescriptions.PROVIDER);
  }

  @Activate
  void activate(RoadmAddress address) {
    drivers.registerProvider(driver);
    deviceCore = deviceRegistry.register(this);
    linkCore = linkRegistry.register(this);
    session = new RoadmSession(address.port());
    chores = new Chores("roadms");
    chores.every(PERIOD, this::survey);
  }

  @Deactivate
  void deactivate() throws IOException {
    chores.close();
    linkRegistry.unregister(this);
    deviceRegistry.unregister(this);
    drivers.unregisterProvider(driver);
    session.close();
  }

  @Override
  public boolean isReachable(DeviceId id) {
    return reachable.contains(id);
  }

  @Override
  public void triggerProbe(DeviceId id) {
    // The next survey is a moment away.
  }

  @Override
  public void roleChanged(DeviceId id, MastershipRole role) {
    // A ROADM knows no roles, and takes orders from whoever calls.
    chores.soon(() -> deviceCore.receivedRoleReply(id, role, role));
  }

  @Override
  public void changePortState(DeviceId id, PortNumber number, boolean enable) {
    throw new UnsupportedOperationException("a simulated ROADM's ports cannot be shut down");
  }

  private void survey() {
    try {
      JsonNode roadms = session.equipment();
      roadms.forEach(this::reportDevice);
      roadms.forEach(this::reportLinks);
    } catch (IOException unreachable) {
      log.warn("The ROADMs do not answer: {}", unreachable.toString());
      Set<DeviceId> lost = Set.copyOf(reachable);
      reachable.clear();
      portsReported.clear();
      lost.forEach(deviceCore::deviceDisconnected);
    }
  }

  private void reportDevice(JsonNode roadm) {
    DeviceId id = RoadmDescriptions.id(roadm.path("number"));
    if (reachable.add(id)) {
      deviceCore.deviceConnected(id, RoadmDescriptions.device(roadm));
    }
    JsonNode ports = roadm.path("ports");
    if (isMine(id) && !ports.equals(portsReported.put(id, ports))) {
      deviceCore.updatePorts(
          id, Streams.stream(ports).map(RoadmDescriptions::port).collect(Collectors.toList()));
    }
  }

  private void reportLinks(JsonNode roadm) {
    DeviceId id = RoadmDescriptions.id(roadm.path("number"));
    for (JsonNode port : roadm.path("ports")) {
      ConnectPoint near = new ConnectPoint(id, PortNumber.portNumber(port.path("number").asInt()));
      ConnectPoint far = RoadmDescriptions.peer(port);
      boolean up = isUp(near) && isUp(far);
      report(RoadmDescriptions.link(far, near, port), up);
      if (port.has("router")) {
        report(RoadmDescriptions.link(near, far, port), up);
      }
    }
  }

  private void report(LinkDescription link, boolean up) {
    Link known = links.getLink(link.src(), link.dst());
    boolean stale = known == null || (known.state() == Link.State.ACTIVE) != up;
    if (stale && devices.getPort(link.src()) != null && devices.getPort(link.dst()) != null) {
      // A link can be inactive only once ONOS has seen it.
      if (up || known == null) {
        linkCore.linkDetected(link);
      }
      if (!up) {
        linkCore.linkVanished(link);
      }
    }
  }

  private boolean isUp(ConnectPoint point) {
    Port port = devices.getPort(point);
    return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
  }

  private boolean isMine(DeviceId id) {
    return devices.getRole(id) == MastershipRole.MASTER;
  }
}

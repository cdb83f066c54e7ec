package org.twophase.controller.repair;

import java.util.HashSet;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.link.LinkService;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;
import org.twophase.plan.Failure;

/** Sees which of a deployment's routers and links are down, from ONOS's local stores alone. */
public final class Senses {
  private final DeviceService devices;
  private final LinkService links;

  public Senses(DeviceService devices, LinkService links) {
    this.devices = devices;
    this.links = links;
  }

  /**
   * A link is down when either direction or either port is, and a router when all its links are.
   * Where the plan covers a router's failure apart from its switch, losing all its edge ports is
   * that.
   */
  public Outage outage(Deployment deployment) {
    Backbone backbone = deployment.backbone();
    Set<String> down = new HashSet<>();
    Set<String> failed = new HashSet<>(backbone.network().routers());
    backbone
        .cables()
        .forEach(
            (arc, cable) -> {
              if (!isUp(cable)) {
                down.add(arc.link());
              }
            });
    Set<String> linked = new HashSet<>();
    for (var link : backbone.network().links()) {
      linked.addAll(Set.of(link.from(), link.to()));
      if (!down.contains(link.id())) {
        failed.removeAll(Set.of(link.from(), link.to()));
      }
    }
    failed.retainAll(linked);
    backbone
        .edgePorts()
        .asMap()
        .forEach(
            (router, ports) -> {
              if (deployment.rules().covered().containsKey(Failure.of(Failure.Kind.ROUTER, router))
                  && ports.stream().noneMatch(this::isUp)) {
                failed.add(router);
              }
            });
    return Outage.of(failed, down);
  }

  /** The routers whose switches have lost ONOS, and so may come back empty. */
  Set<String> disconnected(Backbone backbone) {
    Set<String> routers = new HashSet<>(backbone.network().routers());
    routers.removeIf(router -> devices.isAvailable(backbone.device(router)));
    return routers;
  }

  boolean isUp(LinkKey cable) {
    Link link = links.getLink(cable.src(), cable.dst());
    return link != null
        && link.state() == Link.State.ACTIVE
        && isUp(cable.src())
        && isUp(cable.dst());
  }

  private boolean isUp(ConnectPoint point) {
    Port port = devices.getPort(point);
    return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
  }
}

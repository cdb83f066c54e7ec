package org.twophase.controller.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DefaultPort;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceServiceAdapter;
import org.onosproject.net.link.LinkServiceAdapter;
import org.onosproject.net.provider.ProviderId;
import org.twophase.controller.Fixtures;
import org.twophase.controller.config.Settings;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.topology.Cabling;
import org.twophase.controller.topology.Drains;
import org.twophase.controller.topology.Inventory;
import org.twophase.controller.topology.Mandate;
import org.twophase.controller.topology.Outage;

class RediscoveryTest {
  private static final Inventory RING =
      Fixtures.inventory(1000, "of:a/2 of:b/3", "of:b/2 of:c/3", "of:c/2 of:a/3").build();
  private static final Deployment PLAN =
      Fixtures.deployment(Mandate.of(Settings.none(), Drains.none(), RING.links()), RING);
  private static final Outage AB = Outage.of(Set.of(), Set.of("a/2-b/3"));

  private final Set<String> connected = new HashSet<>();
  private final Set<String> portsDown = new HashSet<>();
  private boolean probed;
  private int linksAsked;
  private int probedAfterLinksAsked = Integer.MAX_VALUE;
  private long nanos;
  private final Rediscovery rediscovery =
      new Rediscovery(new Senses(new Cabling(new Devices(), new Links())), true, () -> nanos);

  @Test
  void switchesThatConnectOneByOneAreNoFailures() {
    for (String device : List.of("of:a", "of:b", "of:c")) {
      assertThat(rediscovery.outage(PLAN, Outage.none())).isEqualTo(Outage.none());
      assertThat(rediscovery.disconnected(PLAN.backbone())).isEmpty();
      connected.add(device);
    }
    assertThat(rediscovery.isOver(PLAN.backbone())).isFalse();

    probed = true;

    assertThat(rediscovery.isOver(PLAN.backbone())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6, 9})
  void linksThatAreFoundInTheMiddleOfALookAreNoFailures(int linksAskedBefore) {
    connected.addAll(List.of("of:a", "of:b", "of:c"));
    probedAfterLinksAsked = linksAskedBefore;

    assertThat(rediscovery.outage(PLAN, Outage.none())).isEqualTo(Outage.none());
  }

  @Test
  void whatWasDownStaysSoUntilItIsFound() {
    connected.addAll(List.of("of:a", "of:b", "of:c"));
    assertThat(rediscovery.outage(PLAN, AB)).isEqualTo(AB);

    probed = true;

    assertThat(rediscovery.outage(PLAN, AB)).isEqualTo(Outage.none());
  }

  @Test
  void aPortThatASwitchReportsDownIsAFailureAtOnce() {
    connected.add("of:a");
    portsDown.add("of:a/2");

    assertThat(rediscovery.outage(PLAN, Outage.none())).isEqualTo(AB);
  }

  @Test
  void aSwitchThatNeverComesFailsOnceTheOthersHaveLongBeenThere() {
    nanos += Duration.ofHours(1).toNanos();
    assertThat(rediscovery.outage(PLAN, Outage.none())).isEqualTo(Outage.none());
    connected.addAll(List.of("of:a", "of:b"));
    probed = true;
    assertThat(rediscovery.outage(PLAN, Outage.none())).isEqualTo(Outage.none());

    nanos += Duration.ofSeconds(31).toNanos();

    assertThat(rediscovery.outage(PLAN, Outage.none()).routers()).containsExactly("c");
    assertThat(rediscovery.disconnected(PLAN.backbone())).containsExactly("c");
  }

  private final class Devices extends DeviceServiceAdapter {
    @Override
    public boolean isAvailable(DeviceId device) {
      return connected.contains(device.toString());
    }

    @Override
    public @Nullable Port getPort(ConnectPoint point) {
      Device device =
          new DefaultDevice(
              ProviderId.NONE, point.deviceId(), Device.Type.SWITCH, "", "", "", "", null);
      return isAvailable(point.deviceId())
          ? new DefaultPort(device, point.port(), !portsDown.contains(point.toString()))
          : null;
    }
  }

  private final class Links extends LinkServiceAdapter {
    @Override
    public @Nullable Link getLink(ConnectPoint from, ConnectPoint to) {
      return probed || linksAsked++ >= probedAfterLinksAsked
          ? DefaultLink.builder()
              .providerId(ProviderId.NONE)
              .src(from)
              .dst(to)
              .type(Link.Type.DIRECT)
              .build()
          : null;
    }
  }
}

package org.twophase.controller.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twophase.controller.Fixtures.inventory;
import static org.twophase.controller.Fixtures.port;
import static org.twophase.controller.Fixtures.settings;
import static org.twophase.controller.watch.Readings.nanos;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.onosproject.net.LinkKey;
import org.onosproject.net.device.PortStatistics;
import org.twophase.api.HoseLoad.Direction;
import org.twophase.api.LinkLoad;
import org.twophase.controller.config.Settings;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Inventory;

/**
 * Port n of router a receives 100n Mbit/s and sends 10n. Two labels add 8% to its 100-byte frames.
 */
class MeteringTest {
  private static final DeviceId A = DeviceId.deviceId("of:a");
  private static final Settings SETTINGS =
      settings(
          """
          {'routers': {'of:a': {'ingress': 500, 'egress': 400}, 'of:b': {},
                       'of:z': {'name': 'Away', 'ingress': 7, 'egress': 7}}}
          """);
  private static final Inventory PAIR = inventory(1000, "of:a/2 of:b/2").build();

  @Test
  void hosesCountTheLabelsThatLinksCarry() {
    Metering metering = metering(PAIR, PAIR.links(), Set.of(), 1, 2);

    assertThat(mbps(metering, A, Direction.INGRESS)).hasValueCloseTo(108.0, within(1e-6));
    assertThat(mbps(metering, A, Direction.EGRESS)).hasValueCloseTo(10.8, within(1e-6));
    List<LinkLoad> links = metering.links(WorstCases.UNKNOWN);
    assertThat(links).extracting(link -> link.arc().from()).containsExactly("a", "b");
    assertThat(links.get(0).mbps()).hasValueCloseTo(20.0, within(1e-6));
    assertThat(links.get(1).mbps()).isEmpty();
  }

  @Test
  void whatComesFromASwitchOutsideTheBackboneEntersIt() {
    Inventory inventory = inventory(1000, "of:a/2 of:b/2", "of:a/3 of:access/2").build();
    Metering metering = metering(inventory, inventory.links(), Set.of(), 1, 2, 3);

    assertThat(mbps(metering, A, Direction.INGRESS)).hasValueCloseTo(432.0, within(1e-6));
  }

  @Test
  void aPlannedLinkThatOnosHasLostIsNoEdge() {
    Metering metering =
        metering(PAIR, Set.of(), Set.of(LinkKey.linkKey(port("of:b/2"), port("of:a/2"))), 1, 2);

    assertThat(mbps(metering, A, Direction.INGRESS)).hasValueCloseTo(108.0, within(1e-6));
  }

  @Test
  void oneSilentEdgePortLeavesTheSumUnknown() {
    Inventory inventory = inventory(1000, "of:a/2 of:b/2", "of:a/3 of:access/2").build();

    assertThat(mbps(metering(inventory, inventory.links(), Set.of(), 1, 2), A, Direction.INGRESS))
        .isEmpty();
  }

  @Test
  void aRouterThatIsAwayIsListedAsUnknown() {
    Metering metering = metering(PAIR, PAIR.links(), Set.of(), 1, 2);

    assertThat(mbps(metering, DeviceId.deviceId("of:z"), Direction.EGRESS)).isEmpty();
  }

  private static Metering metering(
      Inventory inventory, Set<LinkKey> discovered, Set<LinkKey> planned, int... ports) {
    Counters counters = Counters.NONE;
    for (int second : List.of(0, 5, 10)) {
      counters =
          counters.plus(
              IntStream.of(ports)
                  .<PortStatistics>mapToObj(
                      n -> Readings.steady(n, 50.5 + second, 100 * n, 10 * n).build())
                  .toList(),
              nanos(second));
    }
    return new Metering(
        Backbone.of(inventory, SETTINGS), discovered, planned, Map.of(A, counters), nanos(10));
  }

  private static OptionalDouble mbps(Metering metering, DeviceId device, Direction direction) {
    return metering.gauges().stream()
        .filter(gauge -> gauge.id().equals(HoseId.of(device, direction)))
        .findFirst()
        .orElseThrow()
        .mbps();
  }
}

package org.twophase.controller.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.twophase.controller.Fixtures.inventory;
import static org.twophase.controller.Fixtures.port;
import static org.twophase.controller.Fixtures.settings;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.onosproject.net.LinkKey;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.Fixtures;
import org.twophase.controller.config.Settings;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Link;

class BackboneTest {
  private static final String AB = "of:a/2 of:b/3";

  @Test
  void aLinkHasADelayAndACostOnlyIfBothDirectionsDo() {
    LinkKey there = LinkKey.linkKey(port("of:a/2"), port("of:b/2"));
    LinkKey back = LinkKey.linkKey(port("of:b/2"), port("of:a/2"));
    Inventory inventory =
        Fixtures.inventory(1000, "of:a/2 of:b/2")
            .delaysMillis(Map.of(there, 2.0, back, 3.5))
            .costs(Map.of(there, 7.0))
            .build();

    Link link = Backbone.of(inventory, Fixtures.settings("{}")).network().links().get(0);

    assertThat(link.delayMillis()).hasValue(3.5);
    assertThat(link.cost()).isEmpty();
  }

  @Test
  void withNoConfigurationHosesAreTheEdgePortsAndItSaysSo() {
    Backbone backbone = Backbone.of(inventory(1000, AB, "of:a/4 of:b/5").build(), Settings.none());

    assertThat(backbone.network().hoses())
        .isEqualTo(Map.of("a", Hose.of(1000, 1000), "b", Hose.of(1000, 1000)));
    assertThat(backbone.network().links())
        .extracting(Link::id)
        .containsExactly("a/2-b/3", "a/4-b/5");
    assertThat(backbone.exit(Arc.of("a/4-b/5", "b", "a"))).isEqualTo(port("of:b/5"));
    assertThat(String.join("\n", backbone.notes()))
        .contains(
            "speed of its edge ports",
            "hosts that ONOS knows",
            "reported speed: a/2, a/4, b/3, b/5");
  }

  @Test
  void withNoEdgePortEitherHosesAreTheCapacityLeaving() {
    Inventory inventory =
        inventory(1, AB).portSpeeds(Map.of(port("of:a/2"), 40L, port("of:b/3"), 100L)).build();

    assertThat(Backbone.of(inventory, Settings.none()).network().hose("b"))
        .isEqualTo(Hose.of(40, 40));
  }

  @Test
  void aCapacityConfiguredAtOneEndWinsOverPortSpeedBothWays() {
    Backbone backbone =
        Backbone.of(inventory(10_000, AB).build(), settings("{'capacities': {'of:b/3': 622}}"));

    assertThat(backbone.network().links())
        .extracting(Link::capacityMbps, Link::directed)
        .containsExactly(tuple(622.0, false));
  }

  @Test
  void ourCapacityWinsOverOnossOwnAndUnequalDirectionsStayApart() {
    Inventory inventory =
        inventory(10_000, AB)
            .bandwidths(Map.of(port("of:a/2"), 100.0, port("of:b/3"), 100.0))
            .build();

    Backbone backbone = Backbone.of(inventory, settings("{'capacities': {'of:b/3': 622}}"));

    assertThat(backbone.network().links())
        .extracting(Link::from, Link::capacityMbps, Link::directed)
        .containsExactly(tuple("a", 100.0, true), tuple("b", 622.0, true));
  }

  @Test
  void aPortWithCapacityZeroDoesNotSend() {
    Backbone backbone =
        Backbone.of(inventory(1000, AB).build(), settings("{'capacities': {'of:a/2': 0}}"));

    assertThat(backbone.network().arcs().keySet()).containsExactly(Arc.of("b/3>a/2", "b", "a"));
  }

  @Test
  void aSpeedOfZeroIsUnknownAndNamed() {
    assertThatThrownBy(() -> Backbone.of(inventory(0, AB).build(), Settings.none()))
        .isInstanceOf(TwoPhaseException.class)
        .hasMessageContaining("a/2, b/3; add them to \"capacities\"");
    assertThatThrownBy(
            () -> Backbone.of(inventory(0, AB).build(), settings("{'capacities': {'of:a/2': 5}}")))
        .hasMessageContaining("a/1, b/1; configure each router's \"ingress\"");
  }

  @Test
  void aHalfDiscoveredLinkIsUsedOneWayAndNamed() {
    Inventory inventory =
        inventory(1000, AB).links(Set.of(LinkKey.linkKey(port("of:a/2"), port("of:b/3")))).build();

    Backbone backbone = Backbone.of(inventory, Settings.none());

    assertThat(backbone.network().arcs()).hasSize(1);
    assertThat(backbone.notes()).anyMatch(note -> note.endsWith("one direction only: a/2 to b/3."));
  }

  @Test
  void aSharedSegmentIsRefusedSinceItsCapacityWouldCountTwice() {
    assertThatThrownBy(
            () -> Backbone.of(inventory(1000, AB, "of:a/2 of:c/2").build(), Settings.none()))
        .hasMessageContaining("port a/2 reaches several routers");
  }

  @Test
  void onlyListedSwitchesAreRoutersAndAbsentOnesAreNamed() {
    Backbone backbone =
        Backbone.of(
            inventory(1000, AB, "of:b/4 of:c/2").build(),
            settings(
                "{'routers': {'of:a': {'ingress': 5, 'egress': 7}, 'of:b': {}, 'of:z': {'name': 'Zug'}}}"));

    assertThat(backbone.network().hoses()).isEqualTo(Map.of("a", Hose.of(5, 7), "b", Hose.none()));
    assertThat(backbone.edgeRouters()).containsExactly("a");
    assertThat(backbone.missing()).containsExactly("Zug (of:z)");
    assertThat(backbone.notes()).anyMatch(note -> note.endsWith("left out: of:c."));
  }

  @Test
  void switchesThatShareANameGoByTheirIds() {
    Inventory inventory =
        inventory(1000, AB)
            .switches(Map.of(DeviceId.deviceId("of:a"), "core", DeviceId.deviceId("of:b"), "core"))
            .build();

    assertThat(Backbone.of(inventory, Settings.none()).network().routers())
        .containsExactly("of:a", "of:b");
  }
}

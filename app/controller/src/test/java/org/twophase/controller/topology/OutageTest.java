package org.twophase.controller.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.controller.Fixtures.inventory;
import static org.twophase.controller.Fixtures.settings;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.twophase.network.Network;
import org.twophase.plan.Failure;
import org.twophase.plan.Failure.Kind;

class OutageTest {
  private static final String AB = "a/2-b/2";
  private static final String BC = "b/3-c/3";
  private static final String AC = "a/4-c/4";
  private static final Failure DUCT = Failure.of(Kind.RISK_GROUP, "duct");
  private static final Failure LINK_AB = Failure.of(Kind.LINK, AB);
  private static final Failure NODE_B = Failure.of(Kind.NODE, "b");
  private static final Failure ROUTER_B = Failure.of(Kind.ROUTER, "b");

  private final Backbone triangle =
      Backbone.of(
          inventory(1000, "of:a/2 of:b/2", "of:b/3 of:c/3", "of:a/4 of:c/4").build(),
          settings("{'riskGroups': {'duct': ['of:a/2', 'of:c/4']}}"));
  private final Network network = triangle.network();

  private Map<Failure, Outage> covering(Failure... failures) {
    return Maps.toMap(Set.of(failures), failure -> Outage.of(failure, network));
  }

  private static Outage links(String... links) {
    return Outage.of(Set.of(), Set.of(links));
  }

  @Test
  void aRiskGroupCoversItsLinksSinglyAndTogether() {
    assertThat(links(AB, AC).coveredBy(covering(DUCT, LINK_AB))).contains(DUCT);
    assertThat(links(AC).coveredBy(covering(DUCT, LINK_AB))).contains(DUCT);
    assertThat(links(AB).coveredBy(covering(DUCT, LINK_AB))).contains(LINK_AB);
    assertThat(links(AB, BC).coveredBy(covering(DUCT, LINK_AB))).isEmpty();
  }

  @Test
  void aNodesAnswerDoesNotCoverItsLinkSinceTheNodeStillHasTraffic() {
    assertThat(links(AB).coveredBy(covering(NODE_B))).isEmpty();
  }

  @Test
  void aRoutersAnswerIsOnlyAStartForADeadSwitch() {
    Outage dead = Outage.of(NODE_B, network);

    assertThat(dead.coveredBy(covering(ROUTER_B))).isEmpty();
    assertThat(dead.greatestPart(covering(ROUTER_B, DUCT))).contains(ROUTER_B);
  }

  @Test
  void aDeadSwitchIsToldAsOneFailure() {
    assertThat(Outage.of(NODE_B, network).plus(links(AC)).failures(network))
        .containsExactly(NODE_B, Failure.of(Kind.LINK, AC));
  }

  @Test
  void anOutageFollowsItsSwitchesAndCablesThroughNewNames() {
    Backbone renamed =
        Backbone.of(
            inventory(1000, "of:a/2 of:b/2").build(),
            settings(
                "{'routers': {'of:a': {}, 'of:b': {'name': 'B'}}, 'capacities': {'of:a/2': 1, 'of:b/2': 2}}"));

    assertThat(Outage.of(NODE_B, network).renamed(triangle, renamed))
        .isEqualTo(Outage.of(Set.of("B"), Set.of("a/2>B/2", "B/2>a/2")));
  }

  @Test
  void whatIsCutOffIsOutsideTheLargestPart() {
    assertThat(triangle.without(links(AB, AC)).largestPart()).containsExactlyInAnyOrder("b", "c");
  }

  @Test
  void aCableWithUnequalDirectionsStillFailsAsOne() {
    Network uneven =
        Backbone.of(
                inventory(1000, "of:a/2 of:b/2").build(),
                settings("{'capacities': {'of:a/2': 1, 'of:b/2': 2}}"))
            .network();

    assertThat(Failure.of(Kind.RISK_GROUP, AB).links(uneven)).containsExactly("a/2>b/2", "b/2>a/2");
  }
}

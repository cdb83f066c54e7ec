package org.twophase.controller.topology;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.controller.Fixtures.port;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ChannelSpacing;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.GridType;
import org.onosproject.net.LinkKey;
import org.onosproject.net.OchSignal;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.instructions.Instructions;
import org.twophase.controller.Fixtures;
import org.twophase.controller.config.Settings;
import org.twophase.optical.OpticalNetwork;
import org.twophase.plan.Failure;

/** Routers a and c hang off the ends of the line of ROADMs x, y, z, by their ports 2 and 3. */
class OpticalSurveyTest {
  private static final Set<LinkKey> DROPS =
      Set.of(
          cable("of:a/2", "r:x/102"),
          cable("of:a/3", "r:x/103"),
          cable("of:c/2", "r:z/102"),
          cable("of:c/3", "r:z/103"));
  private static final LinkKey XY = cable("r:x/1", "r:y/1");
  private static final LinkKey YZ = cable("r:y/2", "r:z/1");
  private static final Lightpath OURS =
      Lightpath.of(
          cable("of:a/2", "r:x/102"), List.of(XY, YZ), List.of(2, 2), cable("of:c/3", "r:z/103"));

  private final List<FlowEntry> rules = new ArrayList<>();
  private final Set<LinkKey> fibres =
      new HashSet<>(List.of(XY, YZ, Cabling.reverse(XY), Cabling.reverse(YZ)));

  @BeforeEach
  void lightOurCircuit() {
    OchSignal signal = Lightpath.signal(2);
    connect("r:x/102", null, 1, signal);
    connect("r:y/1", signal, 2, signal);
    connect("r:z/1", signal, 103, null);
    connect("r:z/103", null, 1, signal);
    connect("r:y/2", signal, 1, signal);
    connect("r:x/1", signal, 102, null);
  }

  @Test
  void aLinkIsACircuitThatTheRulesConnect() {
    Backbone backbone = survey("{'riskGroups': {'duct': ['r:z/1']}}");

    assertThat(backbone.network().links())
        .singleElement()
        .satisfies(
            link -> {
              assertThat(link.id()).isEqualTo("a/2-c/3");
              assertThat(link.capacityMbps()).isEqualTo(100_000);
              assertThat(link.riskGroups())
                  .containsExactlyInAnyOrder("x/1-y/1", "y/2-z/1", "y", "duct");
            });
    assertThat(backbone.optics().orElseThrow().lightpaths())
        .containsExactly(Map.entry("a/2-c/3", OURS));
    assertThat(backbone.edgePorts().values()).containsExactly(port("of:a/1"), port("of:c/1"));
    assertThat(layer(backbone).router("a").ports()).containsExactly("2", "3");
    assertThat(layer(backbone).fibre("x/1-y/1").channels()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void anyMissingRuleOrACutFibreLeavesNoLinkButStillTakesThePortsAndTheChannel() {
    for (int missing = 0; missing < rules.size(); missing++) {
      FlowEntry rule = rules.remove(missing);
      assertThat(survey("{}").network().links()).as("without %s", rule).isEmpty();
      rules.add(missing, rule);
    }
    fibres.removeAll(List.of(YZ, Cabling.reverse(YZ)));

    Backbone backbone = survey("{}");

    assertThat(backbone.network().links()).isEmpty();
    assertThat(layer(backbone).router("a").ports()).containsExactly("3");
    assertThat(layer(backbone).fibre("x/1-y/1").channels()).containsExactly(1, 3, 4);
  }

  @Test
  void lightOfAnotherWavelengthDoesNotGetThrough() {
    rules.remove(1);
    connect("r:y/1", Lightpath.signal(3), 2, Lightpath.signal(2));

    assertThat(survey("{}").network().links()).isEmpty();
  }

  @Test
  void anotherApplicationsSignalTakesEveryChannelThatItOverlaps() {
    // 50 GHz wide, and centred between channels 3 and 4.
    connect("r:x/103", null, 1, new OchSignal(GridType.FLEX, ChannelSpacing.CHL_6P25GHZ, 28, 4));

    OpticalNetwork layer = layer(survey("{}"));

    assertThat(layer.fibre("x/1-y/1").channels()).containsExactly(1, 2);
    assertThat(layer.fibre("y/2-z/1").channels()).containsExactly(1, 2, 3, 4);
    assertThat(layer.router("a").ports()).containsExactly("2");
  }

  @Test
  void aRuleThatIsBeingRemovedTakesNothing() {
    connect("r:x/103", null, 1, Lightpath.signal(3));
    rules.add(
        new DefaultFlowEntry(
            rules.remove(rules.size() - 1), FlowEntry.FlowEntryState.PENDING_REMOVE));

    assertThat(layer(survey("{}")).router("a").ports()).containsExactly("2", "3");
  }

  @Test
  void aDrainedFibreIsLeftOut() {
    Drains drains =
        Drains.none().plus(Failure.of(Failure.Kind.RISK_GROUP, "y/2-z/1"), survey("{}"));

    Backbone drained = Backbone.of(inventory(), drains.applyTo(Settings.none()));

    assertThat(layer(drained).fibres()).containsOnlyKeys("x/1-y/1");
  }

  @Test
  void theOpticalLayerCanBeIgnored() {
    assertThat(survey("{'optical': false}").optics()).isEmpty();
  }

  @Test
  void aLightPathIsTheSameFromEitherEndAndClashesOnlyOverAPortOrAChannel() {
    List<LinkKey> back = List.of(Cabling.reverse(YZ), Cabling.reverse(XY));

    LinkKey atC = OURS.lastDrop();
    assertThat(Lightpath.of(atC, back, List.of(2, 2), OURS.firstDrop())).isEqualTo(OURS);
    assertThat(OURS.key()).isEqualTo("circuit:r:x/102>r:x/1>r:y/2>r:z/103@2");
    LinkKey freeAtC = cable("of:c/2", "r:z/102");
    LinkKey freeAtA = cable("of:a/3", "r:x/103");
    assertThat(Lightpath.of(freeAtC, back, List.of(3, 3), freeAtA).clashesWith(OURS)).isFalse();
    assertThat(Lightpath.of(freeAtC, back, List.of(2, 2), freeAtA).clashesWith(OURS)).isTrue();
    assertThat(Lightpath.of(freeAtC, back, List.of(3, 3), OURS.firstDrop()).clashesWith(OURS))
        .isTrue();
  }

  private Backbone survey(String settings) {
    return Backbone.of(inventory(), Fixtures.settings(settings));
  }

  private Inventory inventory() {
    CrossConnects connects = new CrossConnects(rules);
    OpticalInventory optical =
        OpticalInventory.builder()
            .switches(names("r:x", "r:y", "r:z"))
            .fibres(Maps.toMap(fibres, fibre -> ImmutableSet.of(1, 2, 3, 4)))
            .drops(Maps.toMap(DROPS, drop -> 100_000L))
            .lit(connects.walk(DROPS, fibres))
            .ours(Set.of(OURS))
            .claims(connects.claims(DROPS.stream().map(LinkKey::dst).collect(toSet())))
            .build();
    List<ConnectPoint> up = List.of(port("of:a/1"), port("of:a/2"), port("of:c/1"), port("of:c/3"));
    return Inventory.builder()
        .switches(names("of:a", "of:c"))
        .portSpeeds(Maps.toMap(up, each -> 100_000L))
        .links(Set.of())
        .optical(Optional.of(optical))
        .build();
  }

  private void connect(
      String in, @Nullable OchSignal arriving, int out, @Nullable OchSignal leaving) {
    TrafficSelector.Builder match = DefaultTrafficSelector.builder().matchInPort(port(in).port());
    TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
    Optional.ofNullable(arriving).map(Criteria::matchLambda).ifPresent(match::add);
    Optional.ofNullable(leaving).map(Instructions::modL0Lambda).ifPresent(actions::add);
    FlowRule rule =
        DefaultFlowRule.builder()
            .forDevice(port(in).deviceId())
            .withSelector(match.build())
            .withTreatment(actions.setOutput(PortNumber.portNumber(out)).build())
            .withPriority(100)
            .fromApp(Fixtures.APP)
            .makePermanent()
            .build();
    rules.add(new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED));
  }

  private static OpticalNetwork layer(Backbone backbone) {
    return backbone.optics().orElseThrow().network();
  }

  private static Map<DeviceId, String> names(String... ids) {
    return Stream.of(ids)
        .collect(Collectors.toMap(DeviceId::deviceId, id -> id.substring(id.indexOf(':') + 1)));
  }

  private static LinkKey cable(String from, String to) {
    return LinkKey.linkKey(port(from), port(to));
  }
}

package org.twophase.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twophase.Networks;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.plan.Constraints;
import org.twophase.plan.Contingency;
import org.twophase.plan.Detour;
import org.twophase.plan.Failure;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

class ComplianceTest {
  /** Link number i has a delay of i + 1 ms, and a cost of 2. */
  private static final Network SQUARE =
      timed(Networks.of("A:2:0 B:0:0 C:0:2 D:0:0", "A-B:9 B-C:9 C-D:9 D-A:9 A-C:9"));

  /** From A to C through B: straight, or for a quarter on the way round by D. */
  private static final Plan PLAN =
      Plan.builder()
          .splitRatios(Map.of("B", 1.0))
          .tunnels(
              List.of(
                  Tunnel.of(Phase.ONE, path("AB"), 1),
                  Tunnel.of(Phase.TWO, path("BC"), 0.75),
                  Tunnel.of(Phase.TWO, path("BADC"), 0.25)))
          .throughput(1)
          .upperBound(9)
          .build();

  @Test
  void measuresTheWholeWayAgainstTheShortest() {
    Stretch hops = Stretch.inHops(SQUARE, PLAN);
    assertThat(List.of(hops.mean(), hops.worst(), hops.longest())).containsExactly(2.5, 4.0, 4.0);
    Stretch delay = Stretch.inDelay(SQUARE, PLAN).orElseThrow();
    assertThat(List.of(delay.mean(), delay.worst(), delay.longest()))
        .containsExactly(1.5, 3.0, 9.0);
  }

  @Test
  void acceptsAPlanThatJustKeepsToEverything() {
    assertThat(
            faults(
                PLAN,
                Constraints.builder()
                    .maxHops(4)
                    .maxDelayMillis(9)
                    .maxCost(10)
                    .maxIntermediates(1)
                    .intermediates(ImmutableSet.of("B"))
                    .avoidLinks(Set.of("C-A"))))
        .isEmpty();
  }

  @Test
  void namesEachConstraintThatIsBroken() {
    assertThat(
            faults(
                PLAN,
                Constraints.builder()
                    .maxHops(3)
                    .maxDelayMillis(8.9)
                    .maxCost(9.9)
                    .intermediates(ImmutableSet.of("D"))))
        .containsExactly(
            "a way from A to C adds up to 4, and max-hops is 3",
            "a way from A to C adds up to 9, and max-delay is 8.9",
            "B is an intermediate, but not one of those allowed",
            "the plan costs 10, and max-cost is 9.9");
    assertThat(faults(PLAN, Constraints.builder().avoidLinks(Set.of("l2"))))
        .containsExactly("a path takes link l2, which is to be avoided");
  }

  @Test
  void countsDetours() {
    Plan plan =
        PLAN.toBuilder()
            .detours(
                ImmutableListMultimap.of(
                    path("BC").arcs().get(0),
                    Detour.of(path("BAC"), 1),
                    path("DC").arcs().get(0),
                    Detour.of(path("DAC"), 1)))
            .contingencies(
                List.of(Contingency.of(Failure.of(Failure.Kind.LINK, "l2"), Map.of(), List.of())))
            .build();
    assertThat(faults(plan, Constraints.builder().maxHops(4)))
        .containsExactly("if link l2 fails, a way from A to C adds up to 5, and max-hops is 4");
    assertThat(faults(plan, Constraints.builder().avoidLinks(Set.of("A-C"))))
        .containsExactly("a path takes link l4, which is to be avoided");
  }

  @Test
  void countsWhatOnlyAFailureUses() {
    Contingency throughD =
        Contingency.of(
            Failure.of(Failure.Kind.ROUTER, "B"),
            Map.of("D", 1.0),
            List.of(Tunnel.of(Phase.ONE, path("ACD"), 1), Tunnel.of(Phase.TWO, path("DC"), 1)));
    Plan plan = PLAN.toBuilder().contingencies(List.of(throughD)).build();
    assertThat(faults(plan, Constraints.builder().maxDelayMillis(9).maxIntermediates(1)))
        .containsExactly(
            "if router B fails, a way from A to C adds up to 11, and max-delay is 9",
            "the plan has 2 intermediates, and max-intermediates is 1");
  }

  private static List<String> faults(Plan plan, Constraints.Builder constraints) {
    return Verifier.verify(SQUARE, plan, constraints.build()).faults();
  }

  /** The path through the routers with these letters. */
  private static Path path(String routers) {
    return Path.of(
        IntStream.range(1, routers.length())
            .mapToObj(i -> arc(routers.substring(i - 1, i + 1)))
            .toList());
  }

  private static Arc arc(String ends) {
    return SQUARE.arcs().keySet().stream()
        .filter(arc -> ends.equals(arc.from() + arc.to()))
        .findFirst()
        .orElseThrow();
  }

  private static Network timed(Network network) {
    return Network.of(
        network.hoses(),
        network.links().stream()
            .map(
                link ->
                    link.toBuilder().cost(2).delayMillis(1 + network.links().indexOf(link)).build())
            .toList());
  }
}

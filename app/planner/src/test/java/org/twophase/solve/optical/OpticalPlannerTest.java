package org.twophase.solve.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twophase.OpticalNetworks;
import org.twophase.optical.Circuit;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalPlan;
import org.twophase.plan.Constraints;
import org.twophase.plan.Failure;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Protection;
import org.twophase.solve.Ratios;
import org.twophase.solve.SolveOptions;

/** Networks so small that their optima are worked out in the comments. */
class OpticalPlannerTest {
  private static final String TRIANGLE = "a-b:1,2,3,4 b-c:1,2,3,4 a-c:1,2,3,4";
  private static final String THREE = "A:100:8 B:100:8 C:100:8";

  /**
   * One intermediate takes a circuit to each other router, and one more for each against cuts. Its
   * own failure takes a circuit between the others, which needs no spare. Where sites fail, each
   * pair needs a whole circuit on its own fibre, so no fractions can share the spares. Hoses of 150
   * would take four circuits through one intermediate, but thirds of them fill one circuit a pair.
   */
  @ParameterizedTest
  @CsvSource({
    "100, none, 2, 2, 1",
    "80, none, 2, 1.6, 1.25",
    "0.0001, none, 2, 0.000002, 1000000",
    "100.00002, none, 3, 2.0000004, 1.4999997",
    "150, none, 3, 3, 1",
    "100, router, 3, 3, 1",
    "100, router-dependent, 3, 3, 1",
    "100, node, 3, 3, 1",
    "100, link-local, 4, 4, 1",
    "100, link-k-route, 4, 4, 1",
    "100, link-shared, 4, 4, 1",
    "100, 'router,link-shared', 5, 4, 1",
    "100, 'node,link-local', 5, 5, 1"
  })
  void lightsTheFewestCircuitsOnATriangle(
      String hose, String protection, int circuits, double unrounded, double throughput) {
    OpticalPlan plan = plan(OpticalNetworks.of(THREE.replace("100", hose), TRIANGLE), protection);
    assertThat(plan.circuits()).hasSize(circuits);
    assertThat(plan.circuitsBound()).isCloseTo(unrounded, within(1e-6));
    assertThat(plan.plan().throughput()).isCloseTo(throughput, within(1e-6 * throughput));
  }

  /** With equal ratios a router's ports take 4/3 of its hose, and no ratios do better. */
  @Test
  void thePortsBoundTheThroughputBeforeRounding() {
    OpticalPlan plan = plan(OpticalNetworks.of("A:100:2 B:100:2 C:100:2", TRIANGLE), "none");
    assertThat(plan.unroundedThroughput()).isCloseTo(1.5, within(1e-9));
    assertThat(plan.unroundedBound()).isCloseTo(1.5, within(1e-9));
  }

  @Test
  void lightsMoreForHeadroom() {
    OpticalNetwork network = OpticalNetworks.of(THREE, TRIANGLE);
    OpticalPlan plan =
        OpticalPlanner.plan(network, SolveOptions.defaults(), 0.02, List.of(), any -> {}).plan();
    assertThat(plan.circuits()).hasSize(3);
    assertThat(plan.plan().throughput()).isCloseTo(1.5, within(1e-9));
  }

  /**
   * Each two of a star's three circuits share a fibre, so they need three channels between them.
   */
  @Test
  void needsAContinuousChannelUnlessASwitchConverts() {
    String star = "a-x:1,2 b-x:1,2 c-x:1,2";
    assertThatThrownBy(() -> plan(OpticalNetworks.of(THREE, star), "router"))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("no one channel is left on all of b-x, c-x");
    assertThat(plan(OpticalNetworks.of(THREE, star, "x"), "router").circuits()).hasSize(3);
  }

  @Test
  void findsChannelsWhereTheLowestFreeOneIsADeadEnd() {
    OpticalNetwork star = OpticalNetworks.of(THREE, "a-x:1,2 b-x:1,2,3 c-x:1,3");
    assertThat(plan(star, "router").circuits())
        .extracting(circuit -> circuit.from() + circuit.to() + circuit.channels())
        .containsExactly("AB[2, 2]", "AC[1, 1]", "BC[3, 3]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A:300:3 B:300:1 | a-b:1,2,3 | none | router B is short of 2 ports;",
        "A:300:3 B:300:3 | a-b:1,2 | none | fibre a-b is short of 1 channel;",
        "A:10:2 B:10:2 C:10:1 | a-b:1 b-c:1 a-c:1 | router | router C is short of 1 port;",
        "A:10:0 B:10:1 | a-b:1 | none | router A has 0 ports",
        "A:10:1 B:10:1 | a-x:1 | none | no usable fibres lead from A to B",
        "A:10:4 B:10:4 | a-b:1 a-x:1 x-b:2 | link-shared | no one channel is left on all of a-x, x-b"
      })
  void namesWhatIsShort(String routers, String fibres, String protection, String message) {
    assertThatThrownBy(() -> plan(OpticalNetworks.of(routers, fibres), protection))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aRouterWithNoHoseGetsNoCircuitAndTwoOnOneSwitchNeedNoFibre() {
    assertThat(
            plan(OpticalNetworks.of("A:100:8 A2:100:8 C:0:8", TRIANGLE), "link-local").circuits())
        .containsExactly(Circuit.of("A", "1", "A2", "1", List.of("a"), List.of(), List.of()));
  }

  @Test
  void namesWhatNothingCanProtectAndProtectsTheRest() {
    OpticalNetwork network = OpticalNetworks.of(THREE + " D:50:8", TRIANGLE + " c-d:1,2,3,4");
    OpticalSolution solution = solve(network, protecting("node,link-shared").build(), List.of());
    assertThat(solution.unprotected())
        .isEqualTo(
            Map.of(
                Failure.of(Failure.Kind.RISK_GROUP, "c-d"), ImmutableSet.of("D"),
                Failure.of(Failure.Kind.RISK_GROUP, "c"), ImmutableSet.of("C", "D")));
    assertThat(solution.plan().coveredSwitches()).containsExactly("a", "b", "d");
    assertThat(solution.plan().plan().contingencies())
        .extracting(each -> each.failure().name())
        .containsExactlyInAnyOrder("A", "B", "C", "D", "a-b", "b-c", "a-c");
  }

  @Test
  void aSpareAvoidsTheDuctOfTheCircuitThatItStandsFor() {
    OpticalNetwork network =
        OpticalNetworks.of("A:100:4 B:100:4", "a-b:1:duct b-a:1:duct a-x:1 x-b:1");
    assertThat(plan(network, "link-local").circuits())
        .extracting(circuit -> circuit.fibres().size())
        .containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void keepsLitCircuitsAndLightsNewOnesBesideThem() {
    OpticalNetwork network = OpticalNetworks.of("A:200:3 B:200:3", TRIANGLE);
    Circuit longWay =
        Circuit.of(
            "B", "1", "A", "2", List.of("b", "c", "a"), List.of("b-c", "a-c"), List.of(4, 4));
    Circuit direct = Circuit.of("A", "1", "B", "2", List.of("a", "b"), List.of("a-b"), List.of(1));
    assertThat(solve(network, SolveOptions.defaults(), List.of(longWay)).plan().circuits())
        .containsExactlyInAnyOrder(longWay, direct);

    SolveOptions avoiding = keepingTo(Constraints.builder().avoidLinks(Set.of("c-b")));
    assertThat(solve(network, avoiding, List.of(longWay)).plan().circuits())
        .extracting(Circuit::id)
        .containsExactly("A/1-B/2", "A/3-B/3");
    assertThatThrownBy(
            () ->
                solve(OpticalNetworks.of("A:200:2 B:200:3", TRIANGLE), avoiding, List.of(longWay)))
        .hasMessageContaining("beside those that are lit")
        .hasMessageContaining("router A is short of 1 port");
  }

  @Test
  void honoursRatiosAndLimitsOnIntermediates() {
    OpticalNetwork network = OpticalNetworks.of("A:150:8 B:150:8 C:100:8", TRIANGLE);
    assertThat(ratios(network, SolveOptions.builder().ratios(Ratios.EQUAL).build()).get("C"))
        .isCloseTo(1 / 3.0, within(1e-9));
    assertThat(ratios(network, SolveOptions.builder().ratios(Ratios.PROPORTIONAL).build()).get("C"))
        .isCloseTo(0.25, within(1e-9));
    assertThat(ratios(network, keepingTo(Constraints.builder().maxIntermediates(1)))).hasSize(1);
    assertThat(
            ratios(network, keepingTo(Constraints.builder().intermediates(ImmutableSet.of("C")))))
        .containsOnlyKeys("C");
    assertThat(ratios(network, SolveOptions.builder().drained(Set.of("A", "C")).build()))
        .containsOnlyKeys("B");
  }

  /**
   * On a line with A as the intermediate, the circuit of C passes B, and hop by hop it shares the
   * first fibre's circuit with B's traffic.
   */
  @Test
  void billsTwoPhaseRoutingBesideHopByHopAndPipes() {
    OpticalNetwork line = OpticalNetworks.of("A:40:0 B:40:0 C:40:0", "a-b:7 b-c:7");
    SolveOptions throughA = keepingTo(Constraints.builder().intermediates(ImmutableSet.of("A")));
    OpticalDesign design = OpticalDesign.of(line, throughA, 0, false);
    assertThat(design.twoPhase().ports()).isEqualTo(Map.of("A", 2, "B", 1, "C", 1));
    assertThat(design.twoPhase().channels()).isEqualTo(Map.of("a-b", 2, "b-c", 1));
    assertThat(design.hopByHop().ports()).isEqualTo(Map.of("A", 1, "B", 2, "C", 1));
    assertThat(design.hopByHop().channels()).isEqualTo(Map.of("a-b", 1, "b-c", 1));
    assertThat(design.pipes().orElseThrow().circuits()).isEqualTo(3);
    assertThat(design.pipes().orElseThrow().channels()).isEqualTo(Map.of("a-b", 2, "b-c", 2));
    assertThat(design.network().fibre("a-b").channels()).containsExactly(1, 2);
  }

  private static Map<String, Double> ratios(OpticalNetwork network, SolveOptions options) {
    return solve(network, options, List.of()).plan().plan().splitRatios();
  }

  private static SolveOptions keepingTo(Constraints.Builder constraints) {
    return SolveOptions.builder().constraints(constraints.build()).build();
  }

  private static OpticalPlan plan(OpticalNetwork network, String protection) {
    return solve(network, protecting(protection).build(), List.of()).plan();
  }

  static SolveOptions.Builder protecting(String protection) {
    return SolveOptions.builder().protection(Protection.parse(protection));
  }

  static OpticalSolution solve(OpticalNetwork network, SolveOptions options, List<Circuit> lit) {
    return OpticalPlanner.plan(network, options, 0, lit, any -> {});
  }
}

package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.twophase.solve.WholePrograms.NO_LIMIT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** Each kind of ratios, against programs written out whole and optima that another solver found. */
class RatiosTest {
  /** Each sender has a wide way through one router only, as in thesis §5.1. */
  private static final Network CROSSED =
      Networks.of(
          "A:1:0 B:1:0 C:0:0 D:0:0 E:0:1 F:0:1",
          "A>C:1 B>D:1 C>E:1 C>F:1 D>E:1 D>F:1 E>D:0.01 F>C:0.01 A>D:0.01 B>C:0.01");

  @ParameterizedTest
  @ValueSource(strings = {"cases", "data"})
  void meetsEveryKnownOptimum(String folder) throws IOException {
    Path shared = Path.of(System.getProperty("twophase.root"), "../shared", folder);
    assumeTrue(Files.isDirectory(shared), "the reference networks are not in " + shared);
    JsonNode optima = new ObjectMapper().readTree(shared.resolve("optima.json").toFile());
    int checked = 0;
    for (String name : ImmutableList.copyOf(optima.fieldNames())) {
      for (Ratios ratios : List.of(Ratios.EQUAL, Ratios.PER_PAIR, Ratios.DIRECT)) {
        if (optima.get(name).has(ratios.label())) {
          Path file = shared.resolve(folder.equals("cases") ? name + ".json" : name);
          Solution solution =
              plan(NetworkFile.read(file, ReadOptions.defaults()).network(), ratios);
          assertMeets(solution, optima.get(name).get(ratios.label()).doubleValue());
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThanOrEqualTo(14);
  }

  @Property(tries = 100, seed = "1")
  void directMeetsTheWholeProgram(@ForAll long seed) {
    Network network = Networks.random(seed, 6);
    Solution solution = plan(network, Ratios.DIRECT);
    assertMeets(solution, new WholePrograms(network, NO_LIMIT).direct(path -> true));
    solution
        .plan()
        .pairRatios()
        .forEach((pair, ratios) -> assertThat(ratios).isEqualTo(Map.of(pair.ingress(), 1.0)));
  }

  @Property(tries = 100, seed = "2")
  void perPairMeetsTheWholeProgramAndItsReservationsFit(@ForAll long seed) {
    Network network = Networks.random(seed, 6);
    Solution solution = plan(network, Ratios.PER_PAIR);
    assertMeets(solution, new WholePrograms(network, NO_LIMIT).perPair(network.routers()));
    reservedMbps(network, solution.plan())
        .forEach(
            (arc, mbps) ->
                assertThat(mbps * solution.plan().throughput())
                    .isLessThan(network.arcs().get(arc).capacityMbps() * (1 + 1e-6)));
  }

  @Property(tries = 60, seed = "3")
  void fixedRatiosMeetTheWholeProgram(@ForAll long seed, @ForAll boolean equal) {
    Network network = Networks.random(seed, 6);
    Map<String, Double> ratios = fixed(network, equal);
    Solution solution = plan(network, equal ? Ratios.EQUAL : Ratios.PROPORTIONAL);
    assertMeets(
        solution,
        new WholePrograms(network, NO_LIMIT)
            .common(network.routers(), ratios, (phase, path) -> true));
    assertHas(solution.plan(), ratios);
  }

  @Property(tries = 120, seed = "4")
  void fixedRatiosMeetTheWholeProgramOfEachProtection(
      @ForAll long seed, @ForAll boolean equal, @ForAll Protection.Kind kind) {
    Network network = ProtectedTest.withDuplexRing(Networks.random(seed, 5));
    Map<String, Double> ratios = fixed(network, equal);
    SolveOptions options =
        SolveOptions.builder()
            .ratios(equal ? Ratios.EQUAL : Ratios.PROPORTIONAL)
            .protection(Protection.parse(kind.label()))
            .build();
    Solution solution = Planner.plan(network, options, progress -> {});
    assertMeets(solution, PathProgram.optimum(network, kind, Integer.MAX_VALUE, ratios));
    assertHas(solution.plan(), ratios);
  }

  @Test
  void ratiosPerPairWinWhereEachSenderHasItsOwnWay() {
    assertThat(plan(CROSSED, Ratios.OPTIMAL).plan().throughput()).isLessThan(0.1);
    Plan plan = plan(CROSSED, Ratios.PER_PAIR).plan();
    assertThat(plan.throughput()).isGreaterThanOrEqualTo(1);
    assertThat(plan.splitRatios(RouterPair.of("A", "E")))
        .isNotEqualTo(plan.splitRatios(RouterPair.of("B", "E")));
  }

  @ParameterizedTest
  @EnumSource(names = {"PER_PAIR", "DIRECT"})
  void needsNoCommonIntermediate(Ratios ratios) {
    assertMeets(plan(Networks.of("A:1:0 B:1:0 C:0:1 D:0:1", "A>C:2 A>D:2 B>C:2 B>D:2"), ratios), 2);
  }

  @ParameterizedTest
  @EnumSource(Ratios.class)
  void namesAPairWithNoPath(Ratios ratios) {
    assertThatThrownBy(() -> plan(Networks.of("A:1:1 B:1:1", "A>B:1"), ratios))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("no path leads from B to A");
  }

  @ParameterizedTest
  @EnumSource(Ratios.class)
  void reachesARouterWithNoHoseAndPassesNoneThatIsDrained(Ratios ratios) {
    Network network =
        Networks.of("A:1:1 B:1:1 Idle:0:0 Off:1:1", "A-B:5 B-Idle:1 A-Off:90 Off-B:90");
    SolveOptions options = SolveOptions.builder().ratios(ratios).drained(Set.of("Off")).build();
    Plan plan = Planner.plan(network, options, progress -> {}).plan();
    assertThat(plan.splitRatios(RouterPair.of("Idle", "A"))).isNotEmpty();
    assertThat(plan.splitRatios(RouterPair.of("A", "B"))).doesNotContainKey("Off");
    assertThat(plan.tunnels())
        .noneMatch(
            tunnel ->
                tunnel.path().arcs().stream().skip(1).anyMatch(arc -> arc.from().equals("Off")));
  }

  @ParameterizedTest
  @EnumSource(Ratios.class)
  void givesAVerifiedPlanAndATrueBoundWhenOutOfTime(Ratios ratios) {
    Network network = Networks.random(12, 12);
    SolveOptions options = SolveOptions.builder().ratios(ratios).timeLimitSeconds(1e-9).build();
    Plan hurried = Planner.plan(network, options, progress -> {}).plan();
    assertThat(hurried.throughput()).isPositive();
    assertThat(hurried.upperBound())
        .isFinite()
        .isGreaterThanOrEqualTo(plan(network, ratios).plan().throughput());
  }

  /** The solver's gap is 1e-6, and the known optima have seven digits. */
  static void assertMeets(Solution solution, double optimum) {
    assertThat(solution.plan().throughput()).isBetween(optimum * (1 - 2e-6), optimum * (1 + 1e-6));
    assertThat(solution.plan().upperBound()).isBetween(optimum * (1 - 1e-6), optimum * (1 + 1e-5));
  }

  static Map<String, Double> fixed(Network network, boolean equal) {
    Map<String, Double> weights =
        Maps.transformValues(
            network.hoses(), hose -> equal ? 1 : hose.ingressMbps() + hose.egressMbps());
    double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
    return Maps.transformValues(weights, weight -> weight / sum);
  }

  private static void assertHas(Plan plan, Map<String, Double> ratios) {
    ratios.forEach(
        (router, ratio) ->
            assertThat(plan.splitRatios().getOrDefault(router, 0.0))
                .isCloseTo(ratio, within(1e-12)));
  }

  /** On each arc, the sum over the paths of what their own worst matrix puts on them. */
  private static Map<Arc, Double> reservedMbps(Network network, Plan plan) {
    Map<Arc, Double> reserved = new HashMap<>();
    for (org.twophase.network.Path path :
        plan.tunnels().stream().map(Tunnel::path).distinct().toList()) {
      double mbps =
          ReferencePrograms.worstLoad(
              network,
              pair ->
                  (pair.ingress().equals(path.from())
                          ? share(plan, Phase.ONE, path)
                              * plan.splitRatios(pair).getOrDefault(path.to(), 0.0)
                          : 0)
                      + (pair.egress().equals(path.to())
                          ? share(plan, Phase.TWO, path)
                              * plan.splitRatios(pair).getOrDefault(path.from(), 0.0)
                          : 0));
      path.arcs().forEach(arc -> reserved.merge(arc, mbps, Double::sum));
    }
    return reserved;
  }

  private static double share(Plan plan, Phase phase, org.twophase.network.Path path) {
    return plan.tunnels(phase, path.from(), path.to()).stream()
        .filter(tunnel -> tunnel.path().equals(path))
        .mapToDouble(Tunnel::share)
        .sum();
  }

  private static Solution plan(Network network, Ratios ratios) {
    return Planner.plan(network, SolveOptions.builder().ratios(ratios).build(), progress -> {});
  }
}

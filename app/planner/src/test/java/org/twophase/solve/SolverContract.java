package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Network;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** What every {@link Solver} must do. */
abstract class SolverContract {
  abstract Method method();

  /** The gap to ask for, and to hold the solver to. */
  abstract double gap();

  @Property(tries = 150, seed = "1")
  void bracketsTheOptimumOfTheWholeProgram(@ForAll long seed) {
    Network network = Networks.random(seed, 8);
    assertBrackets(solve(network), ReferencePrograms.maxThroughput(network), 1e-7);
  }

  @Property(tries = 40, seed = "2")
  void bracketsTheOptimumOfASymmetricNetwork(@ForAll long seed) {
    Network network = Networks.symmetric(Networks.random(seed, 8));
    assertBrackets(solve(network), ReferencePrograms.maxThroughput(network), 1e-7);
  }

  @Test
  void sharesParallelLinksByCapacity() {
    Solution solution = solve(Networks.of("A:10:0 B:0:10", "A-B:30 A-B:10"));
    assertBrackets(solution, 4, 1e-9);
    assertThat(
            solution.plan().tunnels().stream()
                .filter(tunnel -> tunnel.from().equals("A"))
                .mapToDouble(Tunnel::share)
                .max()
                .orElseThrow())
        .isCloseTo(0.75, within(gap()));
  }

  @Test
  void usesDirectedLinksOneWay() {
    // Each arc of the ring carries two hoses, whichever router is the intermediate.
    assertBrackets(solve(Networks.of("A:1:1 B:1:1 C:1:1", "A>B:6 B>C:6 C>A:6")), 3, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e9})
  void doesNotDependOnTheScaleOfRates(double scale) {
    String links = String.format("A-B:%1$s B-C:%1$s C-A:%1$s", scale);
    assertBrackets(solve(Networks.of("A:1:1 B:1:1 C:1:1", links)), 1.5 * scale, 1e-9);
  }

  @Test
  void reachesARouterWithNoHoseAndIgnoresAnIsland() {
    Network network = Networks.of("A:1:1 B:1:1 Idle:0:0 Island:0:0", "A-B:5 B-Idle:1e-3");
    Plan plan = solve(network).plan();
    assertThat(plan.splitRatios()).doesNotContainKey("Island");
    for (String intermediate : Sets.difference(plan.splitRatios().keySet(), Set.of("Idle"))) {
      assertThat(plan.tunnels(Phase.ONE, "Idle", intermediate)).hasSize(1);
      assertThat(plan.tunnels(Phase.TWO, intermediate, "Idle")).hasSize(1);
    }
  }

  @Test
  void makesNoDetourWhereCapacityIsPlentiful() {
    Network network =
        Networks.of(
            "Stub:1:1 A:1:1 B:1:1 C:1:1 D:1:1",
            "Stub-A:1 A-B:50 A-C:50 A-D:50 B-C:900 C-D:900 B-D:900");
    Plan plan = solve(network).plan();
    assertThat(plan.splitRatios()).hasSize(1);
    assertThat(plan.tunnels())
        .hasSize(8)
        .allMatch(
            tunnel ->
                tunnel.path().arcs().size() <= (tunnel.path().routers().contains("Stub") ? 2 : 1));
  }

  @Test
  void givesAVerifiedPlanAndATrueBoundWhenOutOfTime() {
    Network network = Networks.random(12, 20);
    SolveOptions options =
        SolveOptions.builder().method(method()).gap(0).timeLimitSeconds(1e-9).build();
    List<Progress> progress = new ArrayList<>();
    Solution solution = Planner.plan(network, options, progress::add);
    double optimum = ReferencePrograms.maxThroughput(network);
    assertThat(solution.verdict().claimHolds()).isTrue();
    assertThat(solution.plan().throughput()).isPositive().isLessThan(optimum * (1 + 1e-7));
    assertThat(solution.plan().upperBound()).isFinite().isGreaterThan(optimum);
    assertThat(solution.notes()).singleElement().asString().contains("time limit");
    assertThat(progress).isNotEmpty().allMatch(step -> step.upperBound() > optimum);
  }

  @ParameterizedTest
  @CsvSource({
    "A:1:1 B:1:1 C:1:1, A-B:1, no path leads from A to C",
    "A:1:1 B:1:1, A>B:1, no path leads from B to A",
    "A:1:0 B:1:0 C:0:1 D:0:1, A>C:1 A>D:1 B>C:1 B>D:1, no router can be an intermediate",
    "A:1:1 B:0:0, A-B:1, the hoses allow no traffic"
  })
  void namesWhyNoPlanExists(String hoses, String links, String cause) {
    assertThatThrownBy(() -> solve(Networks.of(hoses, links)))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "cases, symmetric-6",
    "cases, symmetric-12",
    "cases, asymmetric-6",
    "cases, asymmetric-7",
    "cases, parallel-5",
    "cases, even-7a",
    "cases, even-7b",
    "data, abilene/network.json",
    "data, rocketfuel/1221/weights.intra",
    "data, rocketfuel/1239/weights.intra",
    "data, rocketfuel/1755/weights.intra",
    "data, rocketfuel/3257/weights.intra",
    "data, rocketfuel/3967/weights.intra",
    "data, rocketfuel/6461/weights.intra"
  })
  void meetsKnownOptima(String folder, String name) throws IOException {
    Path shared = Path.of(System.getProperty("twophase.root"), "../shared", folder);
    assumeTrue(Files.isDirectory(shared), "the reference networks are not in " + shared);
    JsonNode optima = new ObjectMapper().readTree(shared.resolve("optima.json").toFile());
    Path file = shared.resolve(folder.equals("cases") ? name + ".json" : name);
    Network network = NetworkFile.read(file, ReadOptions.defaults()).network();
    // The optima are given to seven digits.
    assertBrackets(solve(network), optima.get(name).get("none").doubleValue(), 5e-7);
  }

  final Solution solve(Network network) {
    return Planner.plan(
        network, SolveOptions.builder().method(method()).gap(gap()).build(), step -> {});
  }

  private void assertBrackets(Solution solution, double optimum, double error) {
    assertThat(solution.method()).isEqualTo(method());
    assertThat(solution.notes()).isEmpty();
    assertThat(solution.plan().throughput())
        .isBetween(optimum / (1 + gap() + error), optimum * (1 + error));
    assertThat(solution.plan().upperBound()).isGreaterThanOrEqualTo(optimum * (1 - error));
    assertThat(solution.gap()).isBetween(0.0, gap());
  }
}

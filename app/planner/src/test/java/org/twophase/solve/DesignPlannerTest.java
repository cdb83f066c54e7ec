package org.twophase.solve;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Phase;
import org.twophase.verify.Verifier;

class DesignPlannerTest {
  private static final int TRIES = 100;

  @Test
  void meetsTheOptimaOfEveryCase() throws IOException {
    Path cases = shared("cases");
    JsonNode all = new ObjectMapper().readTree(cases.resolve("optima.json").toFile());
    assertThat(all.fieldNames())
        .toIterable()
        .isNotEmpty()
        .allSatisfy(
            name -> {
              Network network = read(cases.resolve(name + ".json"));
              JsonNode optima = all.get(name);
              assertCosts(design(network, options()), optima.get("min-cost").doubleValue());
              assertCosts(
                  design(network, options().withinCapacity(true)),
                  optima.get("min-cost-within-capacity").doubleValue());
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"abilene/network.json", "rocketfuel/1755/weights.intra"})
  void meetsTheWholeProgramOnRealBackbonesThatAreNearlyFull(String file) {
    Network backbone = read(shared("data").resolve(file));
    Network network = scaled(backbone, 0.95 * ReferencePrograms.maxThroughput(backbone));
    assertCosts(design(network, options()), DesignPrograms.leastCost(network, false));
    assertCosts(
        design(network, options().withinCapacity(true)), DesignPrograms.leastCost(network, true));
  }

  @Property(tries = TRIES, seed = "1")
  void meetsTheWholeProgramWithAndWithoutCapacities(@ForAll long seed) {
    Network any = priced(seed, 8);
    double fullness = seed % 3 == 0 ? 1 - 1e-8 : 0.8;
    Network network = scaled(any, fullness * ReferencePrograms.maxThroughput(any));
    assertCosts(design(network, options()), DesignPrograms.leastCost(network, false));
    Design within = design(network, options().withinCapacity(true));
    assertCosts(within, DesignPrograms.leastCost(network, true));
    assertThat(Verifier.verify(network, within.plan()).guaranteeHolds()).isTrue();
  }

  @Property(tries = TRIES, seed = "5")
  void aDesignFitsWithinItsOwnCapacitiesThoughItFillsThemAll(@ForAll long seed) {
    Network any = priced(seed, 8);
    Network network = scaled(any, 0.8 * ReferencePrograms.maxThroughput(any));
    Design first = design(network, options().withinCapacity(true));
    assertCosts(design(first.network(), options().withinCapacity(true)), first.cost());
  }

  @Property(tries = TRIES, seed = "2")
  void meetsTheWholeProgramsOfPerPairRatios(@ForAll long seed) {
    Network network = priced(seed, 6);
    assertCosts(design(network, perPair()), DesignPrograms.leastCostPerPair(network, false));
    assertCosts(
        design(network, perPair().steiner(true)), DesignPrograms.leastCostPerPair(network, true));
  }

  @Property(tries = TRIES, seed = "3")
  void aShortfallNamesTheLeastAdditionsThatMakeTheHosesFit(@ForAll long seed) {
    Network any = priced(seed, 8);
    Network network = scaled(any, 1.25 * ReferencePrograms.maxThroughput(any));
    ShortfallException shortfall =
        (ShortfallException) catchThrowable(() -> design(network, options().withinCapacity(true)));
    assertThat(shortfall.throughput()).isCloseTo(0.8, within(1e-6));
    double least = DesignPrograms.leastAdditionMbps(network);
    assertThat(shortfall.missingMbps().values().stream().mapToDouble(mbps -> mbps).sum())
        .isCloseTo(least, within(1e-5 * least));
    Network widened =
        withLinks(
            network,
            link ->
                link.toBuilder()
                    .capacityMbps(
                        link.capacityMbps() + shortfall.missingMbps().getOrDefault(link.id(), 0.0))
                    .build());
    assertThat(design(widened, options().withinCapacity(true)).plan().throughput()).isOne();
  }

  @Property(tries = TRIES, seed = "4")
  void proportionalRatiosKeepWithinTheFactorOfTheorem321(@ForAll long seed) {
    Network any = priced(seed, 8);
    Network network =
        Network.of(
            Maps.transformValues(
                any.hoses(), hose -> Hose.of(1 + hose.ingressMbps(), 1 + hose.ingressMbps())),
            any.links());
    var hoses =
        network.hoses().values().stream().mapToDouble(Hose::ingressMbps).summaryStatistics();
    Design design = design(network, ratios("proportional"));
    assertThat(design.cost())
        .isLessThanOrEqualTo(
            2 * (1 - hoses.getMin() / hoses.getSum()) * design.lowerBound() * (1 + 1e-9));
  }

  @Test
  void boundsAnySchemeByTheDearestMatrix() {
    // A and C exchange 4 over two links, and B is left with no one to talk to.
    Design design = design(Networks.of("A:4:4 B:1:1 C:4:4", "A-B:1 B-C:1"), options());
    assertThat(design.lowerBound()).isCloseTo(16, within(1e-9));
    assertThat(design.cost()).isEqualTo(16);
    assertThat(design.plan().splitRatios()).containsOnlyKeys("B");
  }

  @Test
  void equalRatiosPayTheMeanOfTheHubs() {
    Network line = Networks.of("A:4:4 B:1:1 C:4:4", "A-B:1 B-C:1");
    assertCosts(design(line, ratios("equal")), (18 + 16 + 18) / 3.0);
  }

  @Test
  void dropsWhatIsIdleAndStillReachesARouterOnTheWay() {
    Design design =
        design(Networks.of("A:5:0 B:0:0 C:0:3 D:0:0", "A-B:1 B-C:1 C-D:1"), options().headroom(1));
    assertThat(design.network().routers()).containsExactly("A", "B", "C");
    assertThat(design.network().links()).extracting(Link::capacityMbps).containsExactly(6.0, 6.0);
    assertThat(design.cost()).isEqualTo(12);
    assertThat(design.duplexCost()).isEqualTo(24);
    assertThat(design.plan().throughput()).isEqualTo(2);
    assertThat(design.plan().tunnels(Phase.ONE, "B", "A")).hasSize(1);
  }

  @Test
  void perPairRatiosNeedNoRouterThatAllCanReach() {
    Network network = Networks.of("A:1:0 B:1:0 C:0:1 D:0:1", "A>C:1 A>D:1 B>C:1 B>D:1");
    assertThatThrownBy(() -> design(network, options()))
        .hasMessageContaining("no router can be an intermediate");
    assertCosts(design(network, perPair()), 4);
  }

  @Test
  void namesAPairWithNoPath() {
    assertThatThrownBy(() -> design(Networks.of("A:1:1 B:1:1", "A>B:1"), perPair()))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("from B to A");
  }

  /** The cost is the optimum, is proved to be, and buys a network on which the plan holds. */
  private static void assertCosts(Design design, double optimum) {
    double slack = 2e-6 * optimum + 1e-4;
    assertThat(design.cost()).isCloseTo(optimum, within(slack));
    assertThat(design.schemeBound()).isCloseTo(optimum, within(slack));
    assertThat(design.lowerBound()).isLessThanOrEqualTo(optimum + slack);
    assertThat(Verifier.verify(design.network(), design.plan()).guaranteeHolds()).isTrue();
  }

  /** Some links are free, some state no cost, and the rest span two orders of magnitude. */
  private static Network priced(long seed, int maxRouters) {
    Random random = new Random(seed + 1);
    return withLinks(
        Networks.random(seed, maxRouters),
        link -> {
          int kind = random.nextInt(10);
          double cost = kind == 0 ? 0 : Math.pow(100, random.nextDouble());
          return kind > 7 ? link : link.toBuilder().cost(cost).build();
        });
  }

  private static Network withLinks(Network network, UnaryOperator<Link> change) {
    return Network.of(network.hoses(), network.links().stream().map(change).collect(toList()));
  }

  private static Network scaled(Network network, double factor) {
    return withLinks(
        network, link -> link.toBuilder().capacityMbps(link.capacityMbps() / factor).build());
  }

  private static Path shared(String folder) {
    Path shared = Path.of(System.getProperty("twophase.root"), "../shared", folder);
    assumeTrue(Files.isDirectory(shared), "the reference networks are not in " + shared);
    return shared;
  }

  private static Network read(Path file) {
    return NetworkFile.read(file, ReadOptions.defaults()).network();
  }

  private static DesignOptions.Builder options() {
    return DesignOptions.builder();
  }

  private static DesignOptions.Builder perPair() {
    return ratios("per-pair");
  }

  private static DesignOptions.Builder ratios(String label) {
    return options().planning(SolveOptions.builder().ratios(Ratios.parse(label)).build());
  }

  private static Design design(Network network, DesignOptions.Builder options) {
    return DesignPlanner.design(network, options.build());
  }
}

package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.format.PlanJson;
import org.twophase.network.Arc;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;
import org.twophase.plan.Plan;

class EarlierPlanTest {
  private static final Network SQUARE =
      Networks.of("A:1:1 B:1:1 C:1:1 D:1:1", "A-B:10 B-C:10 C-D:10 D-A:10");

  @Property(tries = 60, seed = "1")
  void reachesTheOptimumAfterACapacityChanges(@ForAll long seed, @ForAll boolean symmetric) {
    Network before = network(seed, symmetric);
    Random random = new Random(seed);
    List<Link> links = new ArrayList<>(before.links());
    Link old = links.remove(random.nextInt(links.size()));
    links.add(
        old.toBuilder()
            .capacityMbps(old.capacityMbps() * (random.nextBoolean() ? 0.3 : 3))
            .build());
    assertOptimal(Network.of(before.hoses(), links), cold(before));
  }

  /** The two have routers and links of the same names, but few links with the same ends. */
  @Property(tries = 60, seed = "2")
  void reachesTheOptimumFromAPlanForAnotherNetwork(@ForAll long seed, @ForAll boolean symmetric) {
    assertOptimal(network(seed, symmetric), cold(Networks.random(seed + 1, 8)));
  }

  @Test
  void keepsRoutesThatAreStillOptimalThoughShorterOnesHaveCome() {
    String hoses = "Stub:1:1 A:1:1 B:1:1 C:1:1";
    Plan earlier = cold(Networks.of(hoses, "Stub-A:2 A-B:50 B-C:50"));
    Network after = Networks.of(hoses, "Stub-A:4 A-B:50 B-C:50 A-C:50");
    Plan plan = warm(after, SolveOptions.builder(), earlier);
    assertThat(plan.splitRatios()).isEqualTo(earlier.splitRatios());
    assertThat(plan.tunnels()).isEqualTo(earlier.tunnels());
    assertThat(plan.throughput()).isCloseTo(4, withinPercentage(1e-7));
    assertThat(plan.upperBound()).isCloseTo(4, withinPercentage(1e-4));
  }

  @Test
  void leavesOutWhatTheOptionsNowForbid() {
    Plan earlier = cold(SQUARE);
    String intermediate = earlier.splitRatios().keySet().asList().get(0);
    Plan drained = warm(SQUARE, SolveOptions.builder().drained(Set.of(intermediate)), earlier);
    assertThat(drained.splitRatios()).doesNotContainKey(intermediate);
    assertThat(drained.tunnels())
        .allSatisfy(
            tunnel ->
                assertThat(tunnel.path().routers().subList(1, tunnel.path().arcs().size()))
                    .doesNotContain(intermediate));

    Constraints avoiding = Constraints.builder().avoidLinks(Set.of("l0")).build();
    assertThat(warm(SQUARE, SolveOptions.builder().constraints(avoiding), earlier).tunnels())
        .flatExtracting(tunnel -> tunnel.path().arcs())
        .noneMatch(arc -> arc.link().equals("l0"));
  }

  @Test
  void isNoWorseThanTheEarlierPlanWhenOutOfTime() {
    Network network = Networks.random(12, 20);
    Plan earlier = cold(network);
    assertThat(warm(network, SolveOptions.builder().timeLimitSeconds(1e-9), earlier).throughput())
        .isCloseTo(earlier.throughput(), withinPercentage(1e-6));
  }

  @Test
  void itsSavedPricesProveTheBoundInTheFirstRound() {
    Network network = Networks.random(12, 20);
    Plan saved = PlanJson.fromJson(PlanJson.toJson(cold(network)));
    Plan plan = warm(network, SolveOptions.builder().timeLimitSeconds(1e-9), saved);
    assertThat(plan.upperBound())
        .isCloseTo(ReferencePrograms.maxThroughput(network), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 1e-320, 1e308, Double.NaN})
  void noPriceLeadsItAstray(double price) {
    Map<Arc, Double> prices = Map.of(Arc.of("l0", "A", "B"), price, Arc.of("gone", "A", "Z"), 1.0);
    assertOptimal(SQUARE, cold(SQUARE).toBuilder().prices(prices).build());
  }

  private static void assertOptimal(Network network, Plan earlier) {
    Plan plan = warm(network, SolveOptions.builder(), earlier);
    double optimum = ReferencePrograms.maxThroughput(network);
    assertThat(plan.throughput()).isBetween(optimum * (1 - 1.1e-6), optimum * (1 + 1e-7));
    assertThat(plan.upperBound()).isBetween(optimum * (1 - 1e-7), optimum * (1 + 1.1e-6));
  }

  private static Network network(long seed, boolean symmetric) {
    Network network = Networks.random(seed, 8);
    return symmetric ? Networks.symmetric(network) : network;
  }

  private static Plan cold(Network network) {
    return Planner.plan(network, SolveOptions.defaults(), progress -> {}).plan();
  }

  private static Plan warm(Network network, SolveOptions.Builder options, Plan earlier) {
    return Planner.plan(network, options.build(), earlier, progress -> {}).plan();
  }
}

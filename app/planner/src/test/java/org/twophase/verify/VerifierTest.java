package org.twophase.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;
import org.twophase.solve.Planner;
import org.twophase.solve.SolveOptions;

class VerifierTest {
  private static final Network LINE = Networks.of("A:4:4 B:0:0 C:4:4", "A-B:8 B-C:12");
  private static final Arc AB = Arc.of("l0", "A", "B");
  private static final Arc BA = Arc.of("l0", "B", "A");
  private static final Arc BC = Arc.of("l1", "B", "C");
  private static final Arc CB = Arc.of("l1", "C", "B");
  private static final List<Tunnel> TUNNELS =
      List.of(
          tunnel(Phase.ONE, 1, AB),
          tunnel(Phase.ONE, 1, CB),
          tunnel(Phase.TWO, 1, BA),
          tunnel(Phase.TWO, 1, BC));
  private static final Plan PLAN =
      Plan.builder()
          .splitRatios(Map.of("B", 1.0))
          .tunnels(TUNNELS)
          .throughput(2)
          .upperBound(2)
          .build();

  @Test
  void namesTheBottleneckAndItsWorstMatrix() {
    Verdict verdict = Verifier.verify(LINE, PLAN);
    assertThat(verdict.guaranteeHolds()).isTrue();
    assertThat(verdict.throughput()).isEqualTo(2);
    assertThat(verdict.bottleneck()).contains(AB);
    assertThat(verdict.worstMatrix()).containsExactly(entry(RouterPair.of("A", "C"), 4.0));
    assertThat(verdict.worstLoadMbps(BC)).isEqualTo(4);
  }

  @Test
  void findsMoreThroughputWhereNoMatrixFillsTheHoses() {
    Verdict verdict = Verifier.verify(Networks.of("A:4:0 B:0:0 C:0:1", "A-B:8 B-C:12"), PLAN);
    assertThat(verdict.claimHolds()).isTrue();
    assertThat(verdict.throughput()).isEqualTo(8);
  }

  @Test
  void rejectsAPlanWhoseLinkHasShrunk() {
    Verdict verdict = Verifier.verify(Networks.of("A:4:4 B:0:0 C:4:4", "A-B:8 B-C:7"), PLAN);
    assertThat(verdict.guaranteeHolds()).isFalse();
    assertThat(verdict.throughput()).isEqualTo(1.75);
    assertThat(verdict.faults())
        .hasSize(2)
        .allMatch(fault -> fault.contains("link l1") && fault.contains("1.75"));
  }

  @Test
  void rejectsPlansThatLoseOrInventTraffic() {
    assertBroken(
        PLAN.toBuilder().splitRatios(Map.of("B", 0.9)).build(), "the split ratios sum to 0.9,");
    assertBroken(
        PLAN.toBuilder().splitRatios(Map.of("Z", 1.0)).build(),
        "intermediate Z is not in the network");
    assertBroken(withFirst(), "no phase 1 tunnel from A to B");
    assertBroken(withFirst(tunnel(Phase.ONE, 0.999999, AB)), "from A to B sum to 0.999999,");
    assertBroken(withFirst(TUNNELS.get(0), TUNNELS.get(0)), "from A to B sum to 2,");
    assertBroken(
        withFirst(tunnel(Phase.ONE, 1, Arc.of("l1", "A", "B"))), "link l1 from A to B, which");
    assertThat(Verifier.verify(Networks.of("A:4:4 B:0:0 C:4:4", "A>B:8 B-C:12"), PLAN).faults())
        .singleElement()
        .asString()
        .contains("link l0 from B to A");
  }

  @Test
  void rejectsRoutesThatLoseTraffic() {
    assertThat(verifyFromAToC().faults()).containsExactly("there is no route from A to C");
    assertThat(verifyFromAToC(Route.of(List.of(AB), 1)).faults())
        .containsExactly("a route from A to C ends at B");
    assertThat(verifyFromAToC(Route.of(List.of(BC), 1)).faults())
        .containsExactly("a route from A to C breaks between A and B");
    assertThat(verifyFromAToC(Route.of(List.of(AB, BC), 0.5)).faults())
        .containsExactly("the shares of the routes from A to C sum to 0.5, not 1");
  }

  @Test
  void loadsAnArcTwiceIfARouteTakesItTwice() {
    assertThat(verifyFromAToC(Route.of(List.of(AB, BA, AB, BC), 1)).worstLoadMbps(AB)).isEqualTo(8);
  }

  @Property(tries = 60, seed = "2")
  void agreesWithALinearProgramOnEveryArc(@ForAll long seed) {
    Network network = Networks.random(seed, 7);
    Plan plan = Planner.plan(network, SolveOptions.defaults(), step -> {}).plan();
    Routing routing = routes(network, plan, ratios -> ratios);
    assertWorstLoads(network, routing, Verifier.verify(network, plan));

    // Shares that differ by pair, as they do once a switch has rounded them.
    Random random = new Random(seed);
    Routing uneven =
        routes(
            network,
            plan,
            shares -> Arrays.stream(shares).map(share -> share + random.nextDouble()).toArray());
    assertWorstLoads(network, uneven, Verifier.verify(network, uneven));
  }

  /** With whole hoses some worst matrix is whole too, so trying all whole matrices finds it. */
  @Property(tries = 300, seed = "3")
  void findsTheWorstOfAllMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    double[] ingress = random.ints(4, 0, 4).asDoubleStream().toArray();
    double[] egress = random.ints(4, 0, 4).asDoubleStream().toArray();
    double[][] shares = new double[4][];
    Arrays.setAll(shares, row -> random.ints(4, 0, 8).mapToDouble(share -> share / 7.0).toArray());
    assertThat(Transportation.maximize(shares, ingress, egress).loadMbps())
        .isCloseTo(tryAll(shares, ingress, egress, 0), within(1e-12));
  }

  private static double tryAll(double[][] shares, double[] ingress, double[] egress, int cell) {
    if (cell == 16) {
      return 0;
    }
    int row = cell / 4;
    int column = cell % 4;
    double best = 0;
    for (int sent = 0;
        sent <= (row == column ? 0 : Math.min(ingress[row], egress[column]));
        sent++) {
      ingress[row] -= sent;
      egress[column] -= sent;
      best = Math.max(best, sent * shares[row][column] + tryAll(shares, ingress, egress, cell + 1));
      ingress[row] += sent;
      egress[column] += sent;
    }
    return best;
  }

  private static void assertWorstLoads(Network network, Routing routing, Verdict verdict) {
    double worstUse = 0;
    for (Arc arc : network.arcs().keySet()) {
      double load = ReferencePrograms.worstLoad(network, pair -> share(routing, pair, arc));
      assertThat(verdict.worstLoadMbps(arc)).isCloseTo(load, within(1e-6 * load + 1e-9));
      worstUse = Math.max(worstUse, load / network.arcs().get(arc).capacityMbps());
    }
    assertThat(verdict.throughput()).isCloseTo(1 / worstUse, withinPercentage(1e-4));

    Arc bottleneck = verdict.bottleneck().orElseThrow();
    Map<RouterPair, Double> matrix = verdict.worstMatrix();
    assertThat(
            matrix.keySet().stream()
                .mapToDouble(pair -> matrix.get(pair) * share(routing, pair, bottleneck))
                .sum())
        .isCloseTo(
            worstUse * network.arcs().get(bottleneck).capacityMbps(), withinPercentage(1e-4));
    network
        .hoses()
        .forEach(
            (router, hose) -> {
              assertThat(sum(matrix, pair -> pair.ingress().equals(router)))
                  .isLessThanOrEqualTo(hose.ingressMbps() + 1e-9);
              assertThat(sum(matrix, pair -> pair.egress().equals(router)))
                  .isLessThanOrEqualTo(hose.egressMbps() + 1e-9);
            });
  }

  private static double sum(Map<RouterPair, Double> matrix, Predicate<RouterPair> entries) {
    return matrix.keySet().stream().filter(entries).mapToDouble(matrix::get).sum();
  }

  private static double share(Routing routing, RouterPair pair, Arc arc) {
    return routing.routes().get(pair).stream()
        .mapToDouble(route -> route.share() * Collections.frequency(route.arcs(), arc))
        .sum();
  }

  /** Every pair's routes under a plan, with their shares changed and scaled back to a sum of 1. */
  private static Routing routes(Network network, Plan plan, UnaryOperator<double[]> change) {
    Map<RouterPair, List<Route>> all = new HashMap<>();
    for (List<String> ends : Sets.cartesianProduct(network.routers(), network.routers())) {
      List<Route> routes = new ArrayList<>();
      plan.splitRatios()
          .forEach(
              (via, ratio) -> {
                for (Route first : legs(plan, Phase.ONE, ends.get(0), via)) {
                  for (Route second : legs(plan, Phase.TWO, via, ends.get(1))) {
                    routes.add(
                        Route.of(
                            ImmutableList.copyOf(Iterables.concat(first.arcs(), second.arcs())),
                            ratio * first.share() * second.share()));
                  }
                }
              });
      double[] shares = change.apply(routes.stream().mapToDouble(Route::share).toArray());
      double sum = Arrays.stream(shares).sum();
      all.put(
          RouterPair.of(ends.get(0), ends.get(1)),
          IntStream.range(0, shares.length)
              .mapToObj(i -> Route.of(routes.get(i).arcs(), shares[i] / sum))
              .toList());
    }
    return Routing.of(all);
  }

  private static List<Route> legs(Plan plan, Phase phase, String from, String to) {
    return from.equals(to)
        ? List.of(Route.of(List.of(), 1))
        : Lists.transform(
            plan.tunnels(phase, from, to),
            tunnel -> Route.of(tunnel.path().arcs(), tunnel.share()));
  }

  private static Verdict verifyFromAToC(Route... routes) {
    return Verifier.verify(
        LINE,
        Routing.of(
            Map.of(
                RouterPair.of("A", "C"),
                List.of(routes),
                RouterPair.of("C", "A"),
                List.of(Route.of(List.of(CB, BA), 1)))));
  }

  private static void assertBroken(Plan plan, String fault) {
    Verdict verdict = Verifier.verify(LINE, plan);
    assertThat(verdict.claimHolds()).isFalse();
    assertThat(verdict.throughput()).isZero();
    assertThat(verdict.faults()).singleElement().asString().contains(fault);
  }

  private static Plan withFirst(Tunnel... replacements) {
    return PLAN.toBuilder()
        .tunnels(Stream.concat(Stream.of(replacements), TUNNELS.stream().skip(1)).toList())
        .build();
  }

  private static Tunnel tunnel(Phase phase, double share, Arc arc) {
    return Tunnel.of(phase, Path.of(List.of(arc)), share);
  }
}

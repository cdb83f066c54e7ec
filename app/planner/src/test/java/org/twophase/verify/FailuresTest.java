package org.twophase.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableListMultimap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.twophase.Networks;
import org.twophase.format.PlanJson;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.plan.Contingency;
import org.twophase.plan.Detour;
import org.twophase.plan.Failure;
import org.twophase.plan.Failure.Kind;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * A sends 4 to C by way of B over links of 16. The other way round, by D, has links of 8 and 12.
 */
class FailuresTest {
  private static final Network SQUARE =
      Networks.of("A:4:0 B:0:0 C:0:4 D:0:0", "A-B:16 B-C:16 A-D:8 D-C:12");
  private static final Arc AB = Arc.of("l0", "A", "B");
  private static final Arc BC = Arc.of("l1", "B", "C");
  private static final Arc CB = Arc.of("l1", "C", "B");
  private static final Arc AD = Arc.of("l2", "A", "D");
  private static final Arc DC = Arc.of("l3", "D", "C");
  private static final Failure NODE_B = Failure.of(Kind.NODE, "B");
  private static final Failure LINK_AB = Failure.of(Kind.LINK, "l0");
  private static final Contingency BY_D =
      Contingency.of(
          NODE_B, Map.of("D", 1.0), List.of(tunnel(Phase.ONE, AD), tunnel(Phase.TWO, DC)));

  private static Plan.Builder plan(Contingency... contingencies) {
    return Plan.builder()
        .splitRatios(Map.of("B", 1.0))
        .tunnels(List.of(tunnel(Phase.ONE, AB), tunnel(Phase.TWO, BC)))
        .contingencies(List.of(contingencies))
        .throughput(2)
        .upperBound(2);
  }

  private static Plan detoured(Arc... arcs) {
    return plan(unchanged(LINK_AB))
        .detours(ImmutableListMultimap.of(AB, Detour.of(Path.of(List.of(arcs)), 1)))
        .build();
  }

  @Test
  void theWorstFailureSetsTheThroughputAndIsNamed() {
    Verdict verdict =
        Verifier.verify(SQUARE, plan(unchanged(Failure.of(Kind.LINK, "l3")), BY_D).build());

    assertThat(verdict.claimHolds()).isTrue();
    assertThat(verdict.throughput()).isEqualTo(2);
    assertThat(verdict.worstFailure()).contains(NODE_B);
    assertThat(verdict.bottleneck()).contains(AD);
  }

  @Test
  void aClaimThatHoldsOnlyWithNothingDownIsRejected() {
    assertThat(Verifier.verify(SQUARE, plan(BY_D).throughput(4).build()).faults())
        .anyMatch(fault -> fault.startsWith("if node B fails, link l2 from A to D has room"));
  }

  @Test
  void aDetourCarriesItsArcsLoad() {
    Verdict verdict = Verifier.verify(SQUARE, detoured(AD, DC, CB));

    assertThat(verdict.throughput()).isEqualTo(2);
    assertThat(verdict.worstLoadMbps(CB)).isEqualTo(4);
    assertThat(verdict.worstLoadMbps(AB)).isZero();
  }

  @Test
  void anAnswerThatCountsOnWhatFailedIsRejected() {
    assertThat(faults(plan(unchanged(LINK_AB)).build()))
        .containsExactly("if link l0 fails, the phase 1 tunnel from A to B is cut at link l0");
    assertThat(faults(detoured(AB))).singleElement().asString().contains("is cut at link l0");
    assertThat(faults(plan(unchanged(Failure.of(Kind.ROUTER, "B"))).build()))
        .containsExactly("if router B fails, B is still an intermediate");
  }

  @Test
  void aMalformedAnswerIsRejected() {
    assertThat(faults(detoured(AD, DC)))
        .singleElement()
        .asString()
        .contains("does not join its ends");
    assertThat(faults(plan(BY_D, BY_D).build())).singleElement().asString().contains("two answers");
    assertThat(faults(plan(unchanged(Failure.of(Kind.RISK_GROUP, "duct"))).build()))
        .singleElement()
        .asString()
        .contains("no such thing");
    assertThat(faults(plan(Contingency.of(NODE_B, Map.of("D", 1.0), List.of())).build()))
        .contains("if node B fails, there is no phase 1 tunnel from A to D");
  }

  @Test
  void tunnelsThatReplaceOthersAreCheckedThoughTheRatiosStay() {
    Path round = Path.of(List.of(AD, DC, CB));
    assertThat(faults(rerouted(round, 1))).isEmpty();
    assertThat(faults(rerouted(round, 0.5)))
        .containsExactly(
            "if link l0 fails, the shares of the phase 1 tunnels from A to B sum to 0.5, not 1");
    assertThat(faults(rerouted(Path.of(List.of(Arc.of("l9", "A", "B"))), 1)))
        .singleElement()
        .asString()
        .contains("l9 from A to B, which the network does not have");
  }

  @Test
  void aSavedPlanKeepsItsAnswers() {
    Plan plan =
        detoured(AD, DC, CB).toBuilder().contingencies(List.of(BY_D, unchanged(LINK_AB))).build();

    assertThat(PlanJson.fromJson(PlanJson.toJson(plan))).isEqualTo(plan);
  }

  private static Plan rerouted(Path path, double share) {
    return plan(Contingency.of(LINK_AB, Map.of(), List.of(Tunnel.of(Phase.ONE, path, share))))
        .build();
  }

  private static List<String> faults(Plan plan) {
    return Verifier.verify(SQUARE, plan).faults();
  }

  private static Contingency unchanged(Failure failure) {
    return Contingency.of(failure, Map.of(), List.of());
  }

  private static Tunnel tunnel(Phase phase, Arc arc) {
    return Tunnel.of(phase, Path.of(List.of(arc)), 1);
  }
}

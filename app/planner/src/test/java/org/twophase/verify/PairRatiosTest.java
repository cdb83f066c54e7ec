package org.twophase.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.twophase.Networks;
import org.twophase.format.BrokenPlanException;
import org.twophase.format.PlanJson;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Contingency;
import org.twophase.plan.Failure;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

class PairRatiosTest {
  private static final Network FORK =
      Networks.of("A:4:0 B:0:0 C:0:1 D:0:4", "A-B:10 B-C:10 B-D:10 A-D:10");
  private static final RouterPair TO_C = RouterPair.of("A", "C");
  private static final RouterPair TO_D = RouterPair.of("A", "D");
  private static final Tunnel TO_B = tunnel(Phase.ONE, Arc.of("l0", "A", "B"));

  /** A to B carries all of the 1 that C takes, and half of the 3 that A then has left. */
  private static final Plan PLAN =
      Plan.builder()
          .pairRatios(
              ImmutableMap.of(
                  TO_C, ImmutableMap.of("B", 1.0), TO_D, ImmutableMap.of("B", 0.5, "A", 0.5)))
          .tunnels(
              List.of(
                  TO_B,
                  tunnel(Phase.TWO, Arc.of("l1", "B", "C")),
                  tunnel(Phase.TWO, Arc.of("l2", "B", "D")),
                  tunnel(Phase.TWO, Arc.of("l3", "A", "D"))))
          .throughput(4)
          .upperBound(10)
          .build();

  @Test
  void theWorstMatrixFollowsEachPairsOwnRatios() {
    Verdict verdict = Verifier.verify(FORK, PLAN);
    assertThat(verdict.claimHolds()).isTrue();
    assertThat(verdict.throughput()).isEqualTo(4);
    assertThat(verdict.worstMatrix()).containsExactly(entry(TO_C, 1.0), entry(TO_D, 3.0));
    assertThat(PLAN.bandwidthMbps(TO_B, FORK)).isEqualTo(2.5);
    assertThat(PLAN.splitRatios()).containsExactly(entry("B", 0.75), entry("A", 0.25));
  }

  @Test
  void rejectsAClaimAboveTheWorstMatrix() {
    assertThat(Verifier.verify(FORK, PLAN.toBuilder().throughput(4.001).build()).faults())
        .singleElement()
        .asString()
        .contains("link l0 from A to B", "4.001");
  }

  @Test
  void rejectsPairsThatLoseTraffic() {
    assertThat(faultsWith(Map.of()))
        .containsExactly("the split ratios from A to D sum to 0, not 1");
    assertThat(faultsWith(Map.of(TO_D, ImmutableMap.of("C", 1.0))))
        .contains("there is no phase 1 tunnel from A to C");
    assertThat(faultsWith(Map.of(TO_D, ImmutableMap.of("Z", 1.0))))
        .containsExactly("the router Z is not in the network");
  }

  @Test
  void rejectsAFailureThatAPairStillCountsOn() {
    Contingency nothing = Contingency.of(Failure.of(Failure.Kind.ROUTER, "B"), Map.of(), List.of());
    assertThat(
            Verifier.verify(FORK, PLAN.toBuilder().contingencies(List.of(nothing)).build())
                .faults())
        .containsExactly("if router B fails, B is still an intermediate");
  }

  @Test
  void isSavedWholeAndItsMeanCannotBeEditedAlone() {
    ObjectNode json = PlanJson.toJson(PLAN);
    assertThat(PlanJson.fromJson(json)).isEqualTo(PLAN);
    json.putObject("splitRatios").put("B", 1);
    assertThatThrownBy(() -> PlanJson.fromJson(json))
        .isInstanceOf(BrokenPlanException.class)
        .hasMessageContaining("not the mean");
  }

  private static List<String> faultsWith(Map<RouterPair, ImmutableMap<String, Double>> toD) {
    ImmutableMap.Builder<RouterPair, ImmutableMap<String, Double>> pairs = ImmutableMap.builder();
    pairs.put(TO_C, PLAN.splitRatios(TO_C)).putAll(toD);
    return Verifier.verify(FORK, PLAN.toBuilder().pairRatios(pairs.build()).build()).faults();
  }

  private static Tunnel tunnel(Phase phase, Arc arc) {
    return Tunnel.of(phase, Path.of(List.of(arc)), 1);
  }
}

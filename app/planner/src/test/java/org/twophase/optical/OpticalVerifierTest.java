package org.twophase.optical;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twophase.OpticalNetworks;
import org.twophase.network.Arc;
import org.twophase.network.Path;
import org.twophase.plan.Contingency;
import org.twophase.plan.Failure;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** A plan written out here, in which C reaches the intermediate A through B's switch. */
class OpticalVerifierTest {
  private static final OpticalNetwork LINE =
      OpticalNetworks.of("A:100:2 B:100:2 C:100:2", "a-b:1,2,3 b-c:1,2,3");
  private static final Circuit AB = circuit("A 1 B 1 a,b a-b 1");
  private static final Circuit AC = circuit("A 2 C 1 a,b,c a-b,b-c 2,2");
  private static final Plan STAR =
      Plan.builder()
          .splitRatios(Map.of("A", 1.0))
          .tunnels(
              List.of(
                  tunnel(Phase.ONE, Arc.of(AB.id(), "B", "A")),
                  tunnel(Phase.TWO, Arc.of(AB.id(), "A", "B")),
                  tunnel(Phase.ONE, Arc.of(AC.id(), "C", "A")),
                  tunnel(Phase.TWO, Arc.of(AC.id(), "A", "C"))))
          .throughput(1)
          .upperBound(2)
          .build();

  @Test
  void acceptsThePlan() {
    assertThat(OpticalVerifier.verify(LINE, plan(STAR, AB, AC).build()).guaranteeHolds()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A 2 C 1 a,b,c a-b,b-c 1,1 | shares channel 1 of fibre a-b with circuit A/1-B/1",
        "A 2 C 1 a,b,c a-b,b-c 2,3 | changes its channel at b, which cannot convert",
        "A 2 C 1 a,b,c a-b,b-c 4,4 | takes channel 4 of fibre a-b, which the network does not have",
        "A 1 C 1 a,b,c a-b,b-c 2,2 | shares port 1 of A with circuit A/1-B/1",
        "A 3 C 1 a,b,c a-b,b-c 2,2 | takes port 3 of A, which the network does not have",
        "A 2 C 1 a,c a-b 2 | breaks between a and c",
        "A 2 C 1 a,b a-b 2 | does not reach c, the switch of C",
        "A 2 C 1 a,c a-c 2 | takes fibre a-c, which the network does not have",
        "A 2 D 1 a,b a-b 2 | takes router D, which the network does not have",
        "A 2 B 2 a,b,a,b a-b,a-b,a-b 2,2,2 | passes a switch twice",
        "A 1 B 1 a,b a-b 2 | two circuits have the id A/1-B/1"
      })
  void rejectsACircuitThatCannotBeLit(String changed, String fault) {
    assertRejected(plan(STAR, AB, AC).circuits(List.of(AB, circuit(changed))), fault);
  }

  @Test
  void rejectsAPacketNetworkThatTheCircuitsDoNotMake() {
    assertRejected(plan(STAR, AB, AC).circuits(List.of(AB)), "not the one that its circuits make");
  }

  @Test
  void rejectsATunnelThroughASecondRouter() {
    Circuit bc = circuit("B 2 C 2 b,c b-c 1");
    List<Tunnel> tunnels = new ArrayList<>(STAR.tunnels());
    tunnels.set(2, tunnel(Phase.ONE, Arc.of(bc.id(), "C", "B"), Arc.of(AB.id(), "B", "A")));
    Plan relayed = STAR.toBuilder().tunnels(tunnels).throughput(0.5).build();
    assertRejected(plan(relayed, AB, AC, bc), "passes router B");
  }

  @Test
  void rejectsClaimsThatTheCircuitsDoNotBearOut() {
    assertRejected(plan(STAR.toBuilder().throughput(1.01).build(), AB, AC), "the plan claims 1.01");
    assertRejected(
        plan(covering(Failure.Kind.RISK_GROUP, "b-c"), AB, AC), "is cut at link A/2-C/1");
    assertRejected(
        plan(STAR, AB, AC).coveredSwitches(Set.of("b")), "no answer to the loss of switch b");
  }

  @Test
  void aRouterFailsWithoutItsTransitCircuitsButItsSwitchDoesNot() {
    OpticalPlan.Builder plan = plan(covering(Failure.Kind.NODE, "B"), AB, AC);
    assertThat(OpticalVerifier.verify(LINE, plan.build()).guaranteeHolds()).isTrue();
    assertRejected(plan.coveredSwitches(Set.of("b")), "circuit A/2-C/1 is still in use");
  }

  private static void assertRejected(OpticalPlan.Builder plan, String fault) {
    assertThat(OpticalVerifier.verify(LINE, plan.build()).faults())
        .anySatisfy(each -> assertThat(each).contains(fault));
  }

  private static Plan covering(Failure.Kind kind, String name) {
    Contingency asItIs = Contingency.of(Failure.of(kind, name), Map.of(), List.of());
    return STAR.toBuilder().contingencies(List.of(asItIs)).build();
  }

  private static OpticalPlan.Builder plan(Plan plan, Circuit... circuits) {
    return OpticalPlan.builder()
        .circuits(List.of(circuits))
        .network(LINE.packetNetwork(List.of(circuits)))
        .plan(plan)
        .unroundedThroughput(1.5)
        .unroundedBound(2)
        .circuitsBound(2);
  }

  private static Tunnel tunnel(Phase phase, Arc... arcs) {
    return Tunnel.of(phase, Path.of(List.of(arcs)), 1);
  }

  /** Each end's router and port, and then the switches, the fibres and the channels. */
  private static Circuit circuit(String text) {
    List<String> words = Splitter.on(' ').splitToList(text);
    Splitter commas = Splitter.on(',');
    List<Integer> channels = new ArrayList<>();
    commas.split(words.get(6)).forEach(channel -> channels.add(Integer.valueOf(channel)));
    return Circuit.of(
        words.get(0),
        words.get(1),
        words.get(2),
        words.get(3),
        commas.splitToList(words.get(4)),
        commas.splitToList(words.get(5)),
        channels);
  }
}

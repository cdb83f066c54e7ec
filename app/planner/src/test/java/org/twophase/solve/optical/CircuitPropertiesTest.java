package org.twophase.solve.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twophase.solve.optical.OpticalPlannerTest.protecting;
import static org.twophase.solve.optical.OpticalPlannerTest.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.twophase.OpticalNetworks;
import org.twophase.format.OpticalNetworkJson;
import org.twophase.format.OpticalPlanJson;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.optical.Circuit;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalPlan;
import org.twophase.optical.Router;
import org.twophase.plan.Constraints;
import org.twophase.plan.Detour;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;
import org.twophase.solve.Planner;
import org.twophase.solve.SolveOptions;

/** What must hold on any network. The checks here use neither verifier. */
class CircuitPropertiesTest {
  @Provide
  Arbitrary<String> protections() {
    return Arbitraries.of(
        "router",
        "node",
        "link-local",
        "link-shared",
        "router-dependent,link-k-route",
        "router,link-local",
        "node,link-local",
        "node,link-shared");
  }

  @Property(tries = 24, seed = "7", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void circuitsFitAndEveryCoveredFailureKeepsTheGuarantee(
      @ForAll long seed, @ForAll("protections") String protection) {
    OpticalNetwork network = OpticalNetworks.random(seed, false);
    OpticalPlan plan = solve(network, protecting(protection).build(), List.of()).plan();
    assertFit(network, plan.circuits());
    assertThat(plan.plan().throughput()).isBetween(1 - 1e-9, plan.unroundedBound());
    assertCarries(network, plan, "", circuit -> false);
    if (protection.contains("link")) {
      for (Fibre fibre : network.fibres().values()) {
        assertCarries(network, plan, fibre.id(), circuit -> circuit.fibres().contains(fibre.id()));
      }
      assertCarries(
          network,
          plan,
          "duct",
          circuit -> circuit.fibres().stream().anyMatch(Set.of("f0", "f5")::contains));
    }
    if (!protection.startsWith("link")) {
      boolean sites = protection.startsWith("node");
      for (Router router : network.routers().values()) {
        assertCarries(
            network,
            plan,
            router.name(),
            circuit -> sites && circuit.switches().contains(router.opticalSwitch()));
      }
      assertCarries(network, plan, "s4", circuit -> sites && circuit.switches().contains("s4"));
    }
    assertThat(OpticalPlanJson.fromJson(OpticalPlanJson.toJson(plan))).isEqualTo(plan);
    assertThat(OpticalNetworkJson.fromJson(OpticalNetworkJson.toJson(network))).isEqualTo(network);
  }

  @Property(tries = 5, seed = "8", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void aChangeFitsBesideWhatIsLitAndNoChangeLightsNothing(@ForAll long seed) {
    OpticalNetwork network = OpticalNetworks.random(seed, false);
    SolveOptions options = protecting("link-shared").build();
    List<Circuit> before =
        solve(network, protecting("router").build(), List.of()).plan().circuits();
    List<Circuit> after = solve(network, options, before).plan().circuits();
    Set<Circuit> both = new HashSet<>(before);
    both.addAll(after);
    assertFit(network, List.copyOf(both));
    assertThat(solve(network, options, before).plan().circuits()).isEqualTo(after);
    assertThat(solve(network, options, after).plan().circuits()).hasSameElementsAs(after);
  }

  /** The transformation of thesis §4.1.2 gives the packet planner the same problem. */
  @Property(tries = 8, seed = "9", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void beforeRoundingItIsTheOptimumOnRoutersPlusSwitches(@ForAll long seed) {
    OpticalNetwork network = OpticalNetworks.random(seed, true);
    Map<String, Hose> hoses = new LinkedHashMap<>();
    List<Link> links = new ArrayList<>();
    network.switches().keySet().forEach(name -> hoses.put(name, Hose.none()));
    for (Router router : network.routers().values()) {
      String name = router.name();
      hoses.put(name, router.hose());
      links.add(
          Link.builder(name, name, router.opticalSwitch(), 100.0 * router.ports().size()).build());
    }
    for (Fibre fibre : network.fibres().values()) {
      links.add(
          Link.builder(fibre.id(), fibre.from(), fibre.to(), 100.0 * fibre.channels().size())
              .build());
    }
    Constraints onlyRouters =
        Constraints.builder().intermediates(network.routers().keySet()).build();
    SolveOptions options = SolveOptions.builder().constraints(onlyRouters).build();
    double optimum = Planner.plan(Network.of(hoses, links), options, any -> {}).plan().throughput();

    OpticalPlan plan = solve(network, SolveOptions.defaults(), List.of()).plan();
    assertThat(plan.unroundedThroughput()).isCloseTo(optimum, within(1e-5 * optimum));
    assertThat(plan.unroundedBound()).isCloseTo(optimum, within(1e-5 * optimum));
  }

  private static void assertFit(OpticalNetwork network, List<Circuit> circuits) {
    List<String> taken = new ArrayList<>();
    for (Circuit circuit : circuits) {
      assertThat(network.router(circuit.from()).ports()).contains(circuit.fromPort());
      assertThat(network.router(circuit.to()).ports()).contains(circuit.toPort());
      taken.add(circuit.from() + " " + circuit.fromPort());
      taken.add(circuit.to() + " " + circuit.toPort());
      String at = network.router(circuit.from()).opticalSwitch();
      for (int hop = 0; hop < circuit.fibres().size(); hop++) {
        Fibre fibre = network.fibre(circuit.fibres().get(hop));
        int channel = circuit.channels().get(hop);
        assertThat(fibre.channels()).contains(channel);
        taken.add(fibre.id() + " " + channel);
        if (hop > 0 && !network.opticalSwitch(at).converts()) {
          assertThat(channel).isEqualTo(circuit.channels().get(hop - 1));
        }
        assertThat(at).isIn(fibre.from(), fibre.to());
        at = at.equals(fibre.from()) ? fibre.to() : fibre.from();
      }
      assertThat(at).isEqualTo(network.router(circuit.to()).opticalSwitch());
    }
    assertThat(taken).doesNotHaveDuplicates();
  }

  /** Every hose is full at once, and each phase takes one circuit that is up and has room. */
  private static void assertCarries(
      OpticalNetwork network, OpticalPlan lit, String failed, Predicate<Circuit> dark) {
    Plan plan =
        lit.plan().contingencies().stream()
            .filter(each -> each.failure().name().equals(failed))
            .map(lit.plan()::during)
            .findAny()
            .orElse(lit.plan());
    Set<String> down = new HashSet<>();
    lit.circuits().stream().filter(dark).forEach(circuit -> down.add(circuit.id()));
    assertThat(plan.splitRatios()).doesNotContainKey(failed);
    assertThat(plan.splitRatios().values().stream().mapToDouble(ratio -> ratio).sum())
        .isCloseTo(1, within(1e-9));
    Map<Arc, Double> loads = new HashMap<>();
    for (String via : plan.splitRatios().keySet()) {
      for (Router edge : network.routers().values()) {
        if (edge.hose().isNone() || List.of(via, failed).contains(edge.name())) {
          continue;
        }
        double ratio = lit.plan().throughput() * plan.splitRatios().getOrDefault(via, 0.0);
        send(
            plan,
            plan.tunnels(Phase.ONE, edge.name(), via),
            ratio * edge.hose().ingressMbps(),
            down,
            loads);
        send(
            plan,
            plan.tunnels(Phase.TWO, via, edge.name()),
            ratio * edge.hose().egressMbps(),
            down,
            loads);
      }
    }
    loads.forEach(
        (arc, mbps) -> {
          assertThat(lit.circuits()).extracting(Circuit::id).contains(arc.link());
          assertThat(down).doesNotContain(arc.link());
          assertThat(mbps).as("%s if %s fails", arc, failed).isLessThan(100 + 1e-6);
        });
  }

  private static void send(
      Plan plan, List<Tunnel> tunnels, double mbps, Set<String> down, Map<Arc, Double> loads) {
    assertThat(tunnels.stream().mapToDouble(Tunnel::share).sum()).isCloseTo(1, within(1e-9));
    for (Tunnel tunnel : tunnels) {
      assertThat(tunnel.path().arcs()).hasSize(1);
      Arc arc = tunnel.path().arcs().get(0);
      List<Detour> ways =
          down.contains(arc.link())
              ? plan.detours().get(arc)
              : List.of(Detour.of(tunnel.path(), 1));
      assertThat(ways.stream().mapToDouble(Detour::share).sum()).isCloseTo(1, within(1e-9));
      for (Detour way : ways) {
        assertThat(way.path().routers()).isEqualTo(tunnel.path().routers());
        loads.merge(way.path().arcs().get(0), mbps * tunnel.share() * way.share(), Double::sum);
      }
    }
  }
}

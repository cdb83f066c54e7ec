package org.twophase.solve.optical;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twophase.network.Arc;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.optical.Circuit;
import org.twophase.plan.Contingency;
import org.twophase.plan.Detour;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;
import org.twophase.solve.Protection;

/**
 * The best plan on given circuits. Two routers spread their traffic evenly over all the circuits
 * between them that are up, which is optimal since these have one rate. That leaves the ratios.
 */
final class Splitting {
  private static final double NEGLIGIBLE = 1e-9;

  private final Task task;
  private final Map<Circuit, Route> routes = new LinkedHashMap<>();

  /** Under both orders of their ends. */
  private final ListMultimap<RouterPair, Circuit> between = LinkedListMultimap.create();

  private final Map<String, Double> ratios = new LinkedHashMap<>();
  private final Map<String, Map<String, Double>> ratiosWithout = new HashMap<>();
  private double throughput = Double.POSITIVE_INFINITY;

  private Splitting(Task task, List<Circuit> circuits) {
    this.task = task;
    for (Circuit circuit : circuits) {
      routes.put(circuit, Route.of(circuit, task.network));
      between.put(RouterPair.of(circuit.from(), circuit.to()), circuit);
      between.put(RouterPair.of(circuit.to(), circuit.from()), circuit);
    }
  }

  static Plan plan(Task task, Rounding.Choice choice, double upperBound) {
    Splitting splitting = new Splitting(task, choice.circuits);
    splitting.chooseRatios(choice);
    return splitting.plan(upperBound);
  }

  private void chooseRatios(Rounding.Choice choice) {
    try (MixedProgram program = new MixedProgram(false)) {
      Demands demands = new Demands(program, task, choice.servingOrStandingBy);
      Maps.filterKeys(demands.ratios, router -> !choice.serving.contains(router))
          .values()
          .forEach(ratio -> program.bound(ratio, 0, 0));
      for (RouterPair pair : task.pairs(choice.servingOrStandingBy)) {
        for (Optional<Mishap> mishap : situations()) {
          Optional<String> failed = mishap.flatMap(each -> each.failure.router());
          if (failed.filter(List.of(pair.ingress(), pair.egress())::contains).isEmpty()) {
            demands.of(pair, failed).forEach(sum -> program.atMost(sum, up(pair, mishap).size()));
          }
        }
      }
      // This program is small, and without it all the time spent would be lost.
      Sum objective = new Sum().plus(-1, demands.throughput);
      checkState(
          program.minimize(objective, 0, MixedProgram.UNLIMITED).found()
              && program.value(demands.throughput) > 0,
          "the circuits that were chosen carry nothing");
      ratios.putAll(normalized(program, demands.ratios));
      demands.ratiosWithout.forEach(
          (failed, raised) -> {
            if (ratios.containsKey(failed)) {
              ratiosWithout.put(failed, normalized(program, raised));
            }
          });
    }
  }

  private static Map<String, Double> normalized(MixedProgram program, Map<String, Integer> scaled) {
    Map<String, Double> shares = new LinkedHashMap<>(Maps.transformValues(scaled, program::value));
    double all = program.value(CircuitProgram.all(scaled));
    shares.values().removeIf(share -> share <= NEGLIGIBLE * all);
    double total = shares.values().stream().mapToDouble(share -> share).sum();
    shares.replaceAll((router, share) -> share / total);
    return shares;
  }

  private Plan plan(double upperBound) {
    List<Tunnel> normal = tunnels(ratios, Optional.empty());
    boolean local = task.options.protection().has(Protection.Kind.LINK_LOCAL);
    List<Contingency> contingencies = new ArrayList<>();
    for (Mishap mishap : task.hazards.covered) {
      Optional<String> failed = mishap.failure.router();
      if (failed.isEmpty() && routes.values().stream().noneMatch(mishap::breaks)) {
        continue;
      }
      Optional<Map<String, Double>> raised = failed.map(ratiosWithout::get);
      List<Tunnel> changed = tunnels(raised.orElse(ratios), Optional.of(mishap));
      changed.removeAll(Set.copyOf(normal));
      contingencies.add(
          Contingency.of(
              mishap.failure,
              raised.orElse(Map.of()),
              local && mishap.isCut ? List.of() : changed));
    }
    return Plan.builder()
        .splitRatios(ratios)
        .tunnels(normal)
        .contingencies(contingencies)
        .detours(local ? detours(normal) : ImmutableListMultimap.of())
        .throughput(task.growth * throughput)
        .upperBound(Math.max(task.growth * throughput, upperBound))
        .build();
  }

  /** The tunnels in one situation. It lowers the throughput to what they then allow. */
  private List<Tunnel> tunnels(Map<String, Double> inForce, Optional<Mishap> mishap) {
    Optional<String> failed = mishap.flatMap(each -> each.failure.router());
    List<Tunnel> tunnels = new ArrayList<>();
    for (RouterPair way : between.keySet()) {
      if (failed.filter(List.of(way.ingress(), way.egress())::contains).isPresent()) {
        continue;
      }
      List<Circuit> up = up(way, mishap);
      double mbps = task.demandMbps(way, inForce);
      if (mbps > 0) {
        throughput = Math.min(throughput, up.size() * task.network.circuitMbps() / mbps);
      }
      for (Phase phase : Phase.values()) {
        if (inForce.containsKey(phase == Phase.ONE ? way.egress() : way.ingress())) {
          up.forEach(circuit -> tunnels.add(Tunnel.of(phase, hop(circuit, way), 1.0 / up.size())));
        }
      }
    }
    return tunnels;
  }

  /** No cut breaks two routes of a pair, so a circuit's detours are all those on the others. */
  private ImmutableListMultimap<Arc, Detour> detours(List<Tunnel> tunnels) {
    ImmutableListMultimap.Builder<Arc, Detour> detours = ImmutableListMultimap.builder();
    for (RouterPair way :
        tunnels.stream()
            .map(each -> RouterPair.of(each.from(), each.to()))
            .distinct()
            .collect(toList())) {
      for (Circuit circuit : between.get(way)) {
        List<Circuit> others =
            task.hazards.covered.stream()
                .filter(mishap -> mishap.isCut && breaks(mishap, circuit))
                .findFirst()
                .map(cut -> up(way, Optional.of(cut)))
                .orElse(List.of());
        for (Circuit other : others) {
          detours.put(
              hop(circuit, way).arcs().get(0), Detour.of(hop(other, way), 1.0 / others.size()));
        }
      }
    }
    return detours.build();
  }

  private List<Optional<Mishap>> situations() {
    return Stream.concat(
            Stream.of(Optional.<Mishap>empty()), task.hazards.covered.stream().map(Optional::of))
        .collect(toList());
  }

  private List<Circuit> up(RouterPair pair, Optional<Mishap> mishap) {
    return between.get(pair).stream()
        .filter(circuit -> mishap.isEmpty() || !breaks(mishap.get(), circuit))
        .collect(toList());
  }

  private boolean breaks(Mishap mishap, Circuit circuit) {
    return mishap.breaks(requireNonNull(routes.get(circuit)));
  }

  private static Path hop(Circuit circuit, RouterPair way) {
    return Path.of(List.of(Arc.of(circuit.id(), way.ingress(), way.egress())));
  }
}

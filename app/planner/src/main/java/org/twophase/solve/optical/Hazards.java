package org.twophase.solve.optical;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.Router;
import org.twophase.plan.Failure;
import org.twophase.solve.Protection;
import org.twophase.solve.Protection.Kind;

/** Sorts the failures that a protection names into those that circuits can cover, and the rest. */
final class Hazards {
  final List<Mishap> covered = new ArrayList<>();

  /** The other failures, each with the routers that it cuts off. */
  final Map<Failure, ImmutableSet<String>> unprotected = new LinkedHashMap<>();

  final List<String> notes = new ArrayList<>();
  private final OpticalNetwork network;
  private final FibreMap map;
  private final List<String> edges;
  private final List<String> intermediates;

  Hazards(
      OpticalNetwork network,
      Protection protection,
      FibreMap map,
      List<String> edges,
      List<String> intermediates) {
    this.network = network;
    this.map = map;
    this.edges = edges;
    this.intermediates = intermediates;
    if (protection.has(Kind.NODE)) {
      network.switches().keySet().forEach(this::addSwitch);
    } else if (protection.has(Kind.ROUTER) || protection.has(Kind.ROUTER_DEPENDENT)) {
      network.routers().keySet().forEach(this::addRouter);
    }
    if (Stream.of(Kind.LINK_LOCAL, Kind.LINK_K_ROUTE, Kind.LINK_SHARED).anyMatch(protection::has)) {
      map.fibres().stream().map(Fibre::id).forEach(id -> add(Mishap.cut(id), "fibre " + id));
      map.fibres().stream()
          .flatMap(fibre -> fibre.riskGroups().stream())
          .distinct()
          .forEach(group -> add(Mishap.cut(group), "risk group " + group));
    }
  }

  /** The names of the fibres, risk groups and switches whose loss is covered. */
  Set<String> risks() {
    return covered.stream().flatMap(mishap -> mishap.risk.stream()).collect(toSet());
  }

  private void addRouter(String router) {
    add(Mishap.ofRouter(router), "router " + router);
  }

  /** Where a switch cannot be covered, its routers still are, each on its own. */
  private void addSwitch(String name) {
    List<String> routers =
        network.routers().values().stream()
            .filter(router -> router.opticalSwitch().equals(name))
            .map(Router::name)
            .collect(toList());
    if (routers.size() == 1 && cutOff(Mishap.ofSite(routers.get(0), name)).isEmpty()) {
      covered.add(Mishap.ofSite(routers.get(0), name));
      return;
    }
    if (routers.isEmpty()) {
      add(Mishap.ofSwitch(name), "switch " + name);
    } else {
      Mishap lost =
          routers.size() == 1 ? Mishap.ofSite(routers.get(0), name) : Mishap.ofSwitch(name);
      leaveOut(
          Mishap.ofSwitch(name),
          "switch " + name,
          ImmutableSet.<String>builder().addAll(routers).addAll(cutOff(lost)).build());
    }
    routers.forEach(this::addRouter);
  }

  private void add(Mishap mishap, String what) {
    ImmutableSet<String> lost = cutOff(mishap);
    if (lost.isEmpty()) {
      covered.add(mishap);
    } else {
      leaveOut(mishap, what, lost);
    }
  }

  private void leaveOut(Mishap mishap, String what, ImmutableSet<String> lost) {
    unprotected.put(mishap.failure, lost);
    notes.add(
        "Nothing can protect " + what + ": its loss cuts off " + String.join(", ", lost) + ".");
  }

  /** The routers with a hose outside the largest part that has an intermediate, or needs none. */
  private ImmutableSet<String> cutOff(Mishap mishap) {
    List<String> alive = new ArrayList<>(edges);
    List<String> hubs = new ArrayList<>(intermediates);
    mishap.failure.router().ifPresent(alive::remove);
    mishap.failure.router().ifPresent(hubs::remove);
    map.parts(mishap.risk.stream().collect(toList())).stream()
        .filter(part -> intermediates.isEmpty() || !within(part, hubs).isEmpty())
        .map(part -> within(part, alive))
        .max(Comparator.comparingInt(List::size))
        .ifPresent(alive::removeAll);
    return ImmutableSet.copyOf(alive);
  }

  private List<String> within(Set<String> switches, List<String> routers) {
    return routers.stream()
        .filter(router -> switches.contains(network.router(router).opticalSwitch()))
        .collect(toList());
  }
}

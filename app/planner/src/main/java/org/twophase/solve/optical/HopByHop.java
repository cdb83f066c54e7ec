package org.twophase.solve.optical;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twophase.network.RouterPair;
import org.twophase.optical.OpticalPlan;
import org.twophase.optical.Router;

/**
 * What a plan's traffic needs if no light bypasses a router. It keeps its ratios and its fibres,
 * but each router on the way takes it in and packs it anew with all else that goes the same way.
 */
final class HopByHop {
  private final Task task;
  private final Map<String, Double> ratios;

  /** A route for each circuit, in each direction. */
  private final ListMultimap<RouterPair, Route> ways = LinkedListMultimap.create();

  private final Map<String, String> routerAt = new HashMap<>();

  private HopByHop(Task task, OpticalPlan plan) {
    this.task = task;
    ratios = plan.plan().splitRatios();
    plan.circuits().stream()
        .map(circuit -> Route.of(circuit, task.network))
        .forEach(
            route -> List.of(route, route.reversed()).forEach(way -> ways.put(way.ends(), way)));
    for (Router router : task.network.routers().values()) {
      routerAt.putIfAbsent(router.opticalSwitch(), router.name());
    }
  }

  /** Enough with nothing down, and during each covered failure that spares all routers. */
  static Bill bill(Task task, OpticalPlan plan) {
    HopByHop traffic = new HopByHop(task, plan);
    Map<Route, Double> peaks = traffic.loadsMbps(Optional.empty());
    task.hazards.covered.stream()
        .filter(mishap -> mishap.failure.router().isEmpty())
        .map(mishap -> traffic.loadsMbps(Optional.of(mishap)))
        .forEach(loads -> loads.forEach((hop, mbps) -> peaks.merge(hop, mbps, Math::max)));
    Multiset<Route> circuits = HashMultiset.create();
    peaks.forEach(
        (hop, mbps) -> {
          Route duplex = hop.inOrderOf(task.network);
          int needed = (int) Math.ceil(mbps / task.network.circuitMbps() * (1 - 1e-9));
          circuits.setCount(duplex, Math.max(needed, circuits.count(duplex)));
        });
    return Bill.ofRoutes(task.network, circuits);
  }

  private Map<Route, Double> loadsMbps(Optional<Mishap> mishap) {
    Map<Route, Double> loads = new HashMap<>();
    for (RouterPair ends : ways.keySet()) {
      List<Route> up =
          ways.get(ends).stream()
              .filter(route -> mishap.filter(each -> each.breaks(route)).isEmpty())
              .collect(toList());
      double mbps = task.demandMbps(ends, ratios);
      up.forEach(
          route -> hops(route).forEach(hop -> loads.merge(hop, mbps / up.size(), Double::sum)));
    }
    return loads;
  }

  private List<Route> hops(Route route) {
    List<Route> hops = new ArrayList<>();
    String from = route.ends().ingress();
    int start = 0;
    for (int end = 1; end < route.fibres().size(); end++) {
      String router = routerAt.get(route.switches().get(end));
      if (router != null) {
        hops.add(part(route, RouterPair.of(from, router), start, end));
        from = router;
        start = end;
      }
    }
    hops.add(part(route, RouterPair.of(from, route.ends().egress()), start, route.fibres().size()));
    return hops;
  }

  private static Route part(Route route, RouterPair ends, int start, int end) {
    return Route.of(
        ends, route.switches().subList(start, end + 1), route.fibres().subList(start, end));
  }
}

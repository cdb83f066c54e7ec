package org.twophase.solve;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Phase;

/** A network with its routers and arcs numbered, in the network's order. No one writes to it. */
final class Topology {
  final ImmutableList<String> routers;
  final ImmutableList<Arc> arcs;
  final int[] tail;
  final int[] head;
  final int[][] leaving;
  final double[] capacityMbps;

  /** What makes one path shorter than another: hops, and among equals the delay. */
  final double[] length;

  private final double[] ingressMbps;
  private final double[] egressMbps;

  Topology(Network network) {
    routers = network.routers().asList();
    arcs = network.arcs().keySet().asList();
    Map<String, Integer> numbers = new HashMap<>();
    routers.forEach(router -> numbers.put(router, numbers.size()));
    tail = arcs.stream().map(Arc::from).mapToInt(numbers::get).toArray();
    head = arcs.stream().map(Arc::to).mapToInt(numbers::get).toArray();
    leaving = new int[routers.size()][];
    Arrays.setAll(leaving, router -> arcNumbers().filter(arc -> tail[arc] == router).toArray());
    capacityMbps = network.arcs().values().stream().mapToDouble(Link::capacityMbps).toArray();
    ingressMbps = network.hoses().values().stream().mapToDouble(Hose::ingressMbps).toArray();
    egressMbps = network.hoses().values().stream().mapToDouble(Hose::egressMbps).toArray();
    double[] delays =
        network.arcs().values().stream()
            .mapToDouble(link -> link.delayMillis().orElse(0))
            .toArray();
    double longest = Math.max(1, Arrays.stream(delays).max().orElse(0));
    length = Arrays.stream(delays).map(delay -> 1 + 0.1 * delay / longest).toArray();
  }

  /** What a router sends in phase 1, or receives in phase 2. */
  double hoseMbps(Phase phase, int router) {
    return phase == Phase.ONE ? ingressMbps[router] : egressMbps[router];
  }

  /** The largest share of its capacity that any arc needs for these loads. */
  double congestion(double[] loadMbps) {
    return arcNumbers().mapToDouble(arc -> loadMbps[arc] / capacityMbps[arc]).max().orElse(0);
  }

  IntStream routerNumbers() {
    return IntStream.range(0, routers.size());
  }

  IntStream arcNumbers() {
    return IntStream.range(0, arcs.size());
  }
}

package org.twophase.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.twophase.network.Arc;
import org.twophase.network.Link;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Detour;
import org.twophase.plan.Phase;
import org.twophase.plan.Tunnel;

/** How long each pair's ways are in one situation, from ingress to egress, detours included. */
final class WayLengths {
  /** By ingress and egress, in the network's order. */
  final double[][] longest;

  /** The same, with each way counted by its share. */
  final double[][] mean;

  private final Situation situation;
  private final ToDoubleFunction<Link> measure;
  private final Map<String, Integer> numbers = new HashMap<>();

  /** For each intermediate, its tunnels' lengths by phase and by the router at their other end. */
  private final Map<String, Legs> legs = new HashMap<>();

  WayLengths(Situation situation, ToDoubleFunction<Link> measure) {
    this.situation = situation;
    this.measure = measure;
    situation.network.routers().forEach(router -> numbers.put(router, numbers.size()));
    longest = new double[numbers.size()][numbers.size()];
    mean = new double[numbers.size()][numbers.size()];
    situation.plan.tunnels().forEach(this::addTunnel);
    if (situation.plan.pairRatios().isEmpty()) {
      situation.plan.splitRatios().forEach(this::addForAllPairs);
    } else {
      situation.plan.pairRatios().forEach(this::addForPair);
    }
  }

  private void addTunnel(Tunnel tunnel) {
    if (tunnel.share() == 0) {
      return;
    }
    boolean first = tunnel.phase() == Phase.ONE;
    Legs of = legs(first ? tunnel.to() : tunnel.from());
    int phase = first ? 0 : 1;
    int router = number(first ? tunnel.from() : tunnel.to());
    double most = 0;
    for (Arc arc : tunnel.path().arcs()) {
      most +=
          situation.isDown(arc)
              ? situation.plan.detours().get(arc).stream()
                  .filter(detour -> detour.share() > 0)
                  .map(Detour::path)
                  .mapToDouble(this::length)
                  .max()
                  .orElse(0)
              : length(arc);
    }
    of.longest[phase][router] = Math.max(of.longest[phase][router], most);
    situation.follow(tunnel, (arc, share) -> of.mean[phase][router] += share * length(arc));
  }

  private void addForAllPairs(String via, double ratio) {
    Legs of = legs(via);
    for (int ingress = 0; ingress < numbers.size(); ingress++) {
      for (int egress = 0; egress < numbers.size(); egress++) {
        add(ingress, egress, of, ratio);
      }
    }
  }

  private void addForPair(RouterPair pair, Map<String, Double> ratios) {
    ratios.forEach(
        (via, ratio) -> add(number(pair.ingress()), number(pair.egress()), legs(via), ratio));
  }

  private void add(int ingress, int egress, Legs of, double ratio) {
    if (ratio > 0) {
      longest[ingress][egress] =
          Math.max(longest[ingress][egress], of.longest[0][ingress] + of.longest[1][egress]);
      mean[ingress][egress] += ratio * (of.mean[0][ingress] + of.mean[1][egress]);
    }
  }

  int number(String router) {
    return requireNonNull(numbers.get(router));
  }

  private Legs legs(String via) {
    return legs.computeIfAbsent(via, key -> new Legs(numbers.size()));
  }

  private double length(Path path) {
    return path.arcs().stream().mapToDouble(this::length).sum();
  }

  private double length(Arc arc) {
    return measure.applyAsDouble(requireNonNull(situation.network.arcs().get(arc)));
  }

  private static final class Legs {
    final double[][] longest;
    final double[][] mean;

    Legs(int routers) {
      longest = new double[2][routers];
      mean = new double[2][routers];
    }
  }
}

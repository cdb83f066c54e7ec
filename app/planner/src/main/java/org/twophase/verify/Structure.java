package org.twophase.verify;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;
import org.twophase.plan.Detour;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** Finds where a plan or a routing would lose or invent traffic, whatever the capacities. */
final class Structure {
  private final Network network;
  private final Set<String> faults = new LinkedHashSet<>();

  private Structure(Network network) {
    this.network = network;
  }

  static List<String> faults(Situation situation) {
    if (!situation.isPossible()) {
      return List.of("the network has no such thing, and may no longer be the one planned for");
    }
    Plan plan = situation.plan;
    Structure structure = new Structure(situation.network);
    plan.tunnels().forEach(tunnel -> tunnel.path().arcs().forEach(structure::checkArc));
    if (plan.pairRatios().isEmpty()) {
      structure.checkSum("the split ratios", sum(plan.splitRatios()));
      plan.splitRatios()
          .forEach((router, ratio) -> structure.checkIntermediate(plan, router, ratio));
    } else {
      Sets.union(plan.pairRatios().keySet(), situation.network.pairs())
          .forEach(pair -> structure.checkOwnRatios(plan, pair));
    }
    plan.detours().asMap().forEach(structure::checkDetours);
    if (structure.faults.isEmpty()) {
      structure.checkSurvival(situation);
    }
    return List.copyOf(structure.faults);
  }

  static List<String> faults(Network network, Routing routing) {
    Structure structure = new Structure(network);
    routing.routes().forEach(structure::checkRoute);
    network.pairs().forEach(pair -> structure.checkPair(routing, pair));
    return List.copyOf(structure.faults);
  }

  /** A number with enough digits to show any difference that counts as a fault. */
  static String figure(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  private void checkIntermediate(Plan plan, String intermediate, double ratio) {
    if (!network.routers().contains(intermediate)) {
      faults.add("the intermediate " + intermediate + " is not in the network");
      return;
    }
    network
        .hoses()
        .forEach(
            (router, hose) -> {
              if (!router.equals(intermediate)) {
                checkTunnels(plan, Phase.ONE, router, intermediate, ratio * hose.ingressMbps());
                checkTunnels(plan, Phase.TWO, intermediate, router, ratio * hose.egressMbps());
              }
            });
  }

  private void checkOwnRatios(Plan plan, RouterPair pair) {
    Map<String, Double> ratios = plan.splitRatios(pair);
    List<String> routers = new ArrayList<>(List.of(pair.ingress(), pair.egress()));
    routers.addAll(ratios.keySet());
    routers.removeAll(network.routers());
    if (!routers.isEmpty()) {
      faults.add("the router " + routers.get(0) + " is not in the network");
      return;
    }
    checkSum("the split ratios" + ends(pair), sum(ratios));
    double mbps = network.pairs().contains(pair) ? network.hose(pair.ingress()).ingressMbps() : 0;
    ratios.forEach(
        (via, ratio) -> {
          if (!via.equals(pair.ingress())) {
            checkTunnels(plan, Phase.ONE, pair.ingress(), via, ratio * mbps);
          }
          if (!via.equals(pair.egress())) {
            checkTunnels(plan, Phase.TWO, via, pair.egress(), ratio * mbps);
          }
        });
  }

  private void checkDetours(Arc arc, Collection<Detour> detours) {
    String name = "link " + arc.link() + " from " + arc.from() + " to " + arc.to();
    checkArc(arc);
    checkSum(
        "the shares of the detours round " + name,
        detours.stream().mapToDouble(Detour::share).sum());
    for (Detour detour : detours) {
      detour.path().arcs().forEach(this::checkArc);
      if (!detour.path().from().equals(arc.from()) || !detour.path().to().equals(arc.to())) {
        faults.add("a detour round " + name + " does not join its ends");
      }
    }
  }

  /** No traffic may count on what has failed. */
  private void checkSurvival(Situation situation) {
    Plan plan = situation.plan;
    Collection<? extends Map<String, Double>> inUse =
        plan.pairRatios().isEmpty()
            ? List.of(plan.splitRatios())
            : Maps.filterKeys(plan.pairRatios(), network.pairs()::contains).values();
    for (Map<String, Double> ratios : inUse) {
      ratios.forEach(
          (router, ratio) -> {
            if (ratio > 0 && situation.hasFailed(router)) {
              faults.add(router + " is still an intermediate");
            }
          });
    }
    for (Tunnel tunnel : plan.tunnels()) {
      for (Arc arc : tunnel.path().arcs()) {
        if (situation.isDown(arc)
            && plan.bandwidthMbps(tunnel, network) > 0
            && !isBypassed(arc, situation)) {
          faults.add(
              String.format(
                  "the phase %s tunnel from %s to %s is cut at link %s",
                  tunnel.phase().number(), tunnel.from(), tunnel.to(), arc.link()));
        }
      }
    }
  }

  private static boolean isBypassed(Arc arc, Situation situation) {
    List<Detour> detours = situation.plan.detours().get(arc);
    return !detours.isEmpty()
        && detours.stream()
            .filter(detour -> detour.share() > 0)
            .flatMap(detour -> detour.path().arcs().stream())
            .noneMatch(situation::isDown);
  }

  private void checkTunnels(Plan plan, Phase phase, String from, String to, double demandMbps) {
    List<Tunnel> tunnels = plan.tunnels(phase, from, to);
    String ends = " from " + from + " to " + to;
    if (!tunnels.isEmpty()) {
      checkSum(
          "the shares of the phase " + phase.number() + " tunnels" + ends,
          tunnels.stream().mapToDouble(Tunnel::share).sum());
    } else if (demandMbps > 0) {
      faults.add("there is no phase " + phase.number() + " tunnel" + ends);
    }
  }

  private void checkPair(Routing routing, RouterPair pair) {
    List<Route> routes = routing.routes().get(pair);
    if (routes.isEmpty()) {
      faults.add("there is no route" + ends(pair));
    } else {
      checkSum(
          "the shares of the routes" + ends(pair), routes.stream().mapToDouble(Route::share).sum());
    }
  }

  private void checkRoute(RouterPair pair, Route route) {
    if (!network.routers().containsAll(List.of(pair.ingress(), pair.egress()))) {
      faults.add("the route" + ends(pair) + " has an end that is not in the network");
    }
    String at = pair.ingress();
    for (Arc arc : route.arcs()) {
      checkArc(arc);
      if (!arc.from().equals(at)) {
        faults.add("a route" + ends(pair) + " breaks between " + at + " and " + arc.from());
      }
      at = arc.to();
    }
    if (!at.equals(pair.egress())) {
      faults.add("a route" + ends(pair) + " ends at " + at);
    }
  }

  private void checkArc(Arc arc) {
    if (!network.arcs().containsKey(arc)) {
      faults.add(
          String.format(
              "a path takes link %s from %s to %s, which the network does not have",
              arc.link(), arc.from(), arc.to()));
    }
  }

  private void checkSum(String what, double sum) {
    if (Math.abs(sum - 1) > Verifier.TOLERANCE) {
      faults.add(what + " sum to " + figure(sum) + ", not 1");
    }
  }

  private static double sum(Map<String, Double> ratios) {
    return ratios.values().stream().mapToDouble(ratio -> ratio).sum();
  }

  private static String ends(RouterPair pair) {
    return " from " + pair.ingress() + " to " + pair.egress();
  }
}

package org.twophase.verify;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Network;
import org.twophase.plan.Contingency;
import org.twophase.plan.Detour;
import org.twophase.plan.Failure;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** A network and the routing in force on it, either with nothing down or during one failure. */
final class Situation {
  /** A failed router has no hose in it. Failed links are still there, and {@link #isDown}. */
  final Network network;

  final Plan plan;
  final Optional<Failure> failure;
  private final Set<String> linksDown;

  private Situation(Network network, Plan plan, Optional<Failure> failure) {
    this.network = network;
    this.plan = plan;
    this.failure = failure;
    this.linksDown = failure.<Set<String>>map(each -> each.links(network)).orElse(Set.of());
  }

  static Situation normal(Network network, Plan plan) {
    return new Situation(network, plan, Optional.empty());
  }

  static Situation during(Contingency contingency, Network network, Plan plan) {
    Optional<String> failed = contingency.failure().router();
    Network left =
        Network.of(
            Maps.transformEntries(
                network.hoses(),
                (router, hose) -> failed.equals(Optional.of(router)) ? Hose.none() : hose),
            network.links());
    return new Situation(left, plan.during(contingency), Optional.of(contingency.failure()));
  }

  boolean isDown(Arc arc) {
    return linksDown.contains(arc.link());
  }

  /** Gives each arc that a tunnel now takes, and its share of the traffic between the ends. */
  void follow(Tunnel tunnel, ObjDoubleConsumer<Arc> taken) {
    for (Arc arc : tunnel.path().arcs()) {
      if (!isDown(arc)) {
        taken.accept(arc, tunnel.share());
        continue;
      }
      for (Detour detour : plan.detours().get(arc)) {
        detour.path().arcs().forEach(step -> taken.accept(step, tunnel.share() * detour.share()));
      }
    }
  }

  boolean hasFailed(String router) {
    return failure.flatMap(Failure::router).equals(Optional.of(router));
  }

  /** Whether the failure is of something that the network has. */
  boolean isPossible() {
    return failure
        .map(each -> each.router().map(network.routers()::contains).orElse(!linksDown.isEmpty()))
        .orElse(true);
  }

  /** Says of each fault in which situation it arises. */
  List<String> place(List<String> faults) {
    return Lists.transform(
        faults, fault -> failure.map(each -> "if " + each + " fails, ").orElse("") + fault);
  }
}

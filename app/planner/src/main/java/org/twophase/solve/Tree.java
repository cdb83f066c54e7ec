package org.twophase.solve;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.twophase.plan.Phase;

/**
 * One shortest path for each router: to an intermediate in phase 1, or from it in phase 2. It is
 * the cheapest way, at given prices of the arcs, to carry that phase of all hoses.
 */
final class Tree {
  static final int NO_ARC = -1;

  final Phase phase;
  final int intermediate;
  private final Topology topology;

  /** Each router's arc on the intermediate's side. */
  private final int[] parentArc;

  private final double[] distance;

  /** The routers that it reaches, each after its parent. */
  private final int[] outwards;

  Tree(Topology topology, Phase phase, Dijkstra.Reach reach) {
    this.topology = topology;
    this.phase = phase;
    parentArc = reach.lastArc;
    distance = reach.distance;
    outwards = reach.nearestFirst;
    intermediate = outwards[0];
  }

  BitSet reached() {
    BitSet reached = new BitSet();
    for (int router : outwards) {
      reached.set(router);
    }
    return reached;
  }

  boolean reaches(int router) {
    return router == intermediate || parentArc[router] != NO_ARC;
  }

  /** The price of a router's path, which is infinite if it has none. */
  double distance(int router) {
    return distance[router];
  }

  /** How much dearer than the shortest a path becomes by taking an arc that has this price. */
  double reducedPrice(int arc, double price) {
    double rise = distance[topology.head[arc]] - distance[topology.tail[arc]];
    return Double.isFinite(rise) ? Math.max(0, price + (phase == Phase.ONE ? rise : -rise)) : 0;
  }

  /** The price of carrying all hoses on it, which is infinite if it misses one. */
  double cost() {
    double cost = 0;
    for (int router = 0; router < distance.length; router++) {
      if (topology.hoseMbps(phase, router) > 0) {
        cost += topology.hoseMbps(phase, router) * distance[router];
      }
    }
    return cost;
  }

  /** What each arc carries when all hoses are full and all traffic takes this tree. */
  double[] loadMbps() {
    double[] load = new double[topology.arcs.size()];
    double[] beyond = new double[parentArc.length];
    for (int i = outwards.length - 1; i > 0; i--) {
      int router = outwards[i];
      load[parentArc[router]] = beyond[router] + topology.hoseMbps(phase, router);
      beyond[parent(router)] += load[parentArc[router]];
    }
    return load;
  }

  /** The arcs between a router and the intermediate, in the order that traffic takes them. */
  List<Integer> path(int router) {
    List<Integer> arcs = new ArrayList<>();
    for (int at = router; parentArc[at] != NO_ARC; at = parent(at)) {
      arcs.add(parentArc[at]);
    }
    return phase == Phase.ONE ? arcs : Lists.reverse(arcs);
  }

  private int parent(int router) {
    return (phase == Phase.ONE ? topology.head : topology.tail)[parentArc[router]];
  }
}

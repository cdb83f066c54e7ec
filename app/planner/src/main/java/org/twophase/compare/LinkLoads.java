package org.twophase.compare;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;
import org.twophase.solve.PairPaths;

/** Routes a matrix over fixed paths, and adds up what each arc carries. */
final class LinkLoads {
  /** In place of an ingress or an egress, the sum over all of them. */
  private final int all;

  private final List<String> routers;
  private final Map<Arc, Integer> arcNumbers = new HashMap<>();
  private final List<Stream> streams = new ArrayList<>();

  private LinkLoads(Network network) {
    routers = network.routers().asList();
    all = routers.size();
    network.arcs().keySet().forEach(arc -> arcNumbers.put(arc, arcNumbers.size()));
  }

  static LinkLoads of(Network network, Plan plan) {
    LinkLoads loads = new LinkLoads(network);
    if (!plan.pairRatios().isEmpty()) {
      plan.pairRatios().keySet().forEach(pair -> loads.addOwnRoutes(plan, pair));
      return loads;
    }
    for (Tunnel tunnel : plan.tunnels()) {
      boolean first = tunnel.phase() == Phase.ONE;
      loads.add(
          first ? loads.routers.indexOf(tunnel.from()) : loads.all,
          first ? loads.all : loads.routers.indexOf(tunnel.to()),
          tunnel.path(),
          tunnel.share()
              * plan.splitRatios().getOrDefault(first ? tunnel.to() : tunnel.from(), 0.0));
    }
    return loads;
  }

  static LinkLoads of(Network network, PairPaths paths) {
    LinkLoads loads = new LinkLoads(network);
    paths
        .shares()
        .forEach(
            (path, share) ->
                loads.add(
                    loads.routers.indexOf(path.from()),
                    loads.routers.indexOf(path.to()),
                    path,
                    share));
    return loads;
  }

  /** Each arc's load, in the network's order, under a matrix whose diagonal is 0. */
  double[] mbps(double[][] matrixMbps) {
    double[][] withSums = new double[all + 1][all + 1];
    for (int from = 0; from < all; from++) {
      for (int to = 0; to < all; to++) {
        withSums[from][to] = matrixMbps[from][to];
        withSums[from][all] += matrixMbps[from][to];
        withSums[all][to] += matrixMbps[from][to];
      }
    }
    double[] loadMbps = new double[arcNumbers.size()];
    for (Stream stream : streams) {
      for (int arc : stream.arcs) {
        loadMbps[arc] += stream.share * withSums[stream.ingress][stream.egress];
      }
    }
    return loadMbps;
  }

  private void addOwnRoutes(Plan plan, RouterPair pair) {
    int ingress = routers.indexOf(pair.ingress());
    int egress = routers.indexOf(pair.egress());
    plan.splitRatios(pair)
        .forEach(
            (via, ratio) ->
                Iterables.concat(
                        plan.tunnels(Phase.ONE, pair.ingress(), via),
                        plan.tunnels(Phase.TWO, via, pair.egress()))
                    .forEach(each -> add(ingress, egress, each.path(), ratio * each.share())));
  }

  private void add(int ingress, int egress, Path path, double share) {
    int[] arcs =
        path.arcs().stream().mapToInt(arc -> requireNonNull(arcNumbers.get(arc))).toArray();
    streams.add(new Stream(ingress, egress, arcs, share));
  }

  /** A share of some traffic, and the arcs that it takes. */
  private static final class Stream {
    final int ingress;
    final int egress;
    final int[] arcs;
    final double share;

    Stream(int ingress, int egress, int[] arcs, double share) {
      this.ingress = ingress;
      this.egress = egress;
      this.arcs = arcs;
      this.share = share;
    }
  }
}

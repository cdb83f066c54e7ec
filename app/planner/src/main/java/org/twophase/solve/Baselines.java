package org.twophase.solve;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * Solves what two-phase routing is compared with, on a network that has a plan. Nothing here is
 * verified: {@code org.twophase.compare} does that. Arrays are in the order of the network's
 * routers and arcs, and each search has the time limit to itself.
 */
public final class Baselines {
  /** The most pairs times arcs for which direct routing is solved, in a few seconds. */
  private static final int MAX_DIRECT_SIZE = 8000;

  private final Network network;
  private final Topology topology;
  private final SolveOptions options;

  public Baselines(Network network, double timeLimitSeconds) {
    this.network = network;
    topology = new Topology(network, Set.of());
    options = SolveOptions.builder().timeLimitSeconds(timeLimitSeconds).build();
  }

  /**
   * The best two-phase plan in which all possible intermediates have the same ratio. Its upper
   * bound is infinite if the search did not prove it optimal.
   */
  public Plan equalRatios() {
    List<Integer> intermediates = Intermediates.possible(topology);
    double[] ratio = new double[topology.routers.size()];
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (int router : intermediates) {
      ratio[router] = 1.0 / intermediates.size();
      ratios.put(topology.routers.get(router), ratio[router]);
    }
    PairPaths paths =
        route((from, to) -> ratio[to] * ingressMbps(from) + ratio[from] * egressMbps(to));
    List<Tunnel> tunnels = new ArrayList<>();
    paths
        .shares()
        .forEach(
            (path, share) -> {
              if (ratios.containsKey(path.to())) {
                tunnels.add(Tunnel.of(Phase.ONE, path, share));
              }
              if (ratios.containsKey(path.from())) {
                tunnels.add(Tunnel.of(Phase.TWO, path, share));
              }
            });
    return Plan.builder()
        .splitRatios(ratios)
        .tunnels(tunnels)
        .throughput(paths.throughput())
        .upperBound(paths.optimal() ? paths.throughput() * (1 + 1e-6) : Double.POSITIVE_INFINITY)
        .build();
  }

  /** The pipe model: each pair has the most that it could ever send reserved for it alone. */
  public PairPaths pipes() {
    return route((from, to) -> Math.min(ingressMbps(from), egressMbps(to)));
  }

  /**
   * OSPF with ECMP. The weights are 1/capacity, unless a link states a cost: then they are the
   * costs, which must be above 0, and 1 where none is stated.
   */
  public PairPaths ecmp() {
    boolean byCost = network.links().stream().anyMatch(link -> link.cost().isPresent());
    double[] weights = new double[topology.arcs.size()];
    List<Link> links = network.arcs().values().asList();
    Arrays.setAll(
        weights, arc -> byCost ? links.get(arc).cost().orElse(1) : 1 / topology.capacityMbps[arc]);
    checkArgument(Arrays.stream(weights).allMatch(weight -> weight > 0), "a link's cost is 0");
    return Ecmp.paths(topology, weights);
  }

  /**
   * The best fixed paths for each pair, unless the network is too large or time runs out.
   *
   * @param roughThroughput any throughput of the right magnitude, such as two-phase routing's
   */
  public Optional<PairPaths> direct(double roughThroughput) {
    DirectRouting direct = new DirectRouting(topology, roughThroughput);
    return direct.size() > MAX_DIRECT_SIZE ? Optional.empty() : direct.solve(search());
  }

  /**
   * The dual price of a Mbit/s on each arc in the two-phase program. No change of capacities lifts
   * the throughput above their worth at these prices.
   */
  public double[] twoPhasePrices() {
    Scheme scheme = new Unprotected(topology);
    double[] prices =
        new PricedOptimum(
                scheme.capacityRows(), scheme.balanceRows(), at -> scheme.price(at, 0), search())
            .prices;
    double[] byArc = new Symmetry(topology).arcPrices(prices);
    return topology
        .arcNumbers()
        .mapToDouble(arc -> scheme.throughputUnit() * byArc[arc] / topology.capacityMbps[arc])
        .toArray();
  }

  /** The dual prices of the arcs, to some scale, when one matrix is routed as well as it can be. */
  public double[] pricesFor(double[][] matrixMbps) {
    return new ConcurrentFlow(topology, matrixMbps, search()).prices();
  }

  /** The price of the cheapest path from each router to each other, or 0 where there is none. */
  public double[][] distances(double[] prices) {
    return topology
        .routerNumbers()
        .mapToObj(from -> topology.tree(Phase.TWO, from, prices))
        .map(
            tree ->
                topology
                    .routerNumbers()
                    .mapToDouble(to -> tree.reaches(to) ? tree.distance(to) : 0)
                    .toArray())
        .toArray(double[][]::new);
  }

  private PairPaths route(ToDoubleBiFunction<Integer, Integer> demandMbps) {
    double[][] matrix = new double[topology.routers.size()][topology.routers.size()];
    for (int router = 0; router < matrix.length; router++) {
      int from = router;
      Arrays.setAll(matrix[from], to -> to == from ? 0 : demandMbps.applyAsDouble(from, to));
    }
    return new ConcurrentFlow(topology, matrix, search()).paths();
  }

  private double ingressMbps(int router) {
    return topology.hoseMbps(Phase.ONE, router);
  }

  private double egressMbps(int router) {
    return topology.hoseMbps(Phase.TWO, router);
  }

  private Search search() {
    return new Search(options, progress -> {});
  }
}

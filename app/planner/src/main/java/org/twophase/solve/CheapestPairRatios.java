package org.twophase.solve;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.twophase.plan.Phase;
import org.twophase.solve.LinearProgram.Optimum;

/**
 * The cheapest split ratios for each pair, on shortest paths with no limit (thesis §5.2).
 *
 * <p>Each tunnel has <i>room</i> for some share of the hose at its outer end, which all pairs of
 * that router use. A pair whose ratio is above the room pays for the excess alone. In the Steiner
 * simplification (§5.2.3) it pays for that whole hose. In the exact program (§5.2.2) it pays for
 * the lesser of its own two hoses: rooms and excesses are the prices in the dual of (5.1), so their
 * least cost is the tunnels' worst load.
 *
 * <p>Written out, the program has n³ rows. Given the 2n² rooms it falls apart into a {@link
 * PairPurchase} for each pair, so Benders' decomposition solves it. The master problem is its dual:
 * a cut is a column, the rooms are the rows' prices, and its optimum is a lower bound. Any rooms
 * give a design, so the search can stop at any time.
 */
final class CheapestPairRatios {
  private static final double[] SMOOTHING = {0.9, 0.5, 0.1, 0};
  private static final double MIN_GAIN = 1e-13;

  private final Topology topology;
  private final boolean steiner;
  private final int routers;
  private final Tree[] shortest;
  private final List<int[]> pairs = new ArrayList<>();

  /** What room for a whole share costs, by the tunnel's row. */
  private final double[] roomCost;

  private double[] bestRoom;
  private double bestCost;
  private double bound;

  CheapestPairRatios(Topology topology, double[] costs, boolean steiner) {
    this.topology = topology;
    this.steiner = steiner;
    routers = topology.routers.size();
    shortest = new Tree[routers];
    Arrays.setAll(shortest, from -> topology.tree(Phase.TWO, from, costs));
    roomCost = new double[2 * routers * routers];
    for (int edge = 0; edge < routers; edge++) {
      for (int other = 0; other < routers; other++) {
        for (Phase phase : Phase.values()) {
          double hose = topology.hoseMbps(phase, edge);
          roomCost[row(phase, edge, other)] = hose == 0 ? 0 : hose * distance(phase, edge, other);
        }
        if (edge != other && mostMbps(edge, other) > 0) {
          addPair(edge, other);
        }
      }
    }
    bestRoom = roomOfBestHub();
    bestCost = cost(bestRoom, purchases(bestRoom));
  }

  /** Searches until the gap is closed, or time runs out. */
  void solve(Search search) {
    double unit = bestCost;
    double[] prices = new double[roomCost.length + pairs.size()];
    try (LinearProgram master = new LinearProgram(prices.length, 0, row -> false)) {
      while (bestCost > bound * (1 + search.gap() / 2)
          && !search.outOfTime()
          && addCuts(master, prices, unit)) {
        Optional<Optimum> optimum = master.solve(search.secondsLeft());
        if (optimum.isEmpty()) {
          return;
        }
        prices = optimum.get().rowPrices;
        bound = Math.max(bound, unit * optimum.get().throughput());
      }
    }
  }

  /** No ratios cost less. */
  double bound() {
    return bound;
  }

  /** The best ratios so far, with their tunnels. */
  Sizing sizing() {
    Sizing sizing = new Sizing(topology);
    double[] largest = new double[roomCost.length];
    double[] excessMbps = new double[roomCost.length];
    List<PairPurchase> purchases = purchases(bestRoom);
    for (int index = 0; index < pairs.size(); index++) {
      int[] pair = pairs.get(index);
      double[] ratios = purchases.get(index).ratios;
      for (int via : IntStream.range(0, routers).filter(at -> ratios[at] > 0).toArray()) {
        sizing.setPairRatio(pair[0], pair[1], via, ratios[via]);
        for (Phase phase : Phase.values()) {
          int row = row(phase, end(pair, phase), via);
          largest[row] = Math.max(largest[row], ratios[via]);
          excessMbps[row] += Math.max(0, ratios[via] - bestRoom[row]) * payingMbps(pair, phase);
        }
      }
    }
    for (Phase phase : Phase.values()) {
      for (int edge = 0; edge < routers; edge++) {
        for (int via = 0; via < routers; via++) {
          int row = row(phase, edge, via);
          double hose = topology.hoseMbps(phase, edge);
          if (via != edge && largest[row] > 0) {
            sizing.addTunnel(
                phase,
                phase == Phase.ONE ? shortest[edge].path(via) : shortest[via].path(edge),
                1,
                Math.min(hose * largest[row], hose * bestRoom[row] + excessMbps[row]));
          }
        }
      }
    }
    return sizing;
  }

  private void addPair(int ingress, int egress) {
    if (!shortest[ingress].reaches(egress)) {
      throw new InfeasibleException(
          String.format(
              "no path leads from %s to %s, though their hoses allow traffic that way; add a link",
              topology.routers.get(ingress), topology.routers.get(egress)));
    }
    pairs.add(new int[] {ingress, egress});
  }

  /** The optimum with common ratios, which is often the optimum here too; or else no room. */
  private double[] roomOfBestHub() {
    double[] room = new double[roomCost.length];
    IntStream.range(0, routers)
        .boxed()
        .filter(hub -> Double.isFinite(hubCost(hub)))
        .min(comparingDouble(this::hubCost))
        .ifPresent(hub -> rowsVia(hub).forEach(row -> room[row] = 1));
    return room;
  }

  private double hubCost(int hub) {
    return rowsVia(hub).mapToDouble(row -> roomCost[row]).sum();
  }

  private IntStream rowsVia(int via) {
    return IntStream.range(0, 2 * routers).map(edge -> edge * routers + via);
  }

  /** Cuts at a blend of the best rooms and the master's, which alone would swing widely. */
  private boolean addCuts(LinearProgram master, double[] prices, double unit) {
    boolean added = false;
    for (int i = 0; i < SMOOTHING.length && !added; i++) {
      double[] room = new double[roomCost.length];
      for (int row = 0; row < room.length; row++) {
        double own = roomCost[row] > 0 ? Math.max(0, prices[row]) * unit / roomCost[row] : 0;
        room[row] = SMOOTHING[i] * bestRoom[row] + (1 - SMOOTHING[i]) * own;
      }
      List<PairPurchase> purchases = purchases(room);
      double cost = cost(room, purchases);
      if (cost < bestCost * (1 - 1e-12)) {
        bestCost = cost;
        bestRoom = room;
      }
      for (int index = 0; index < pairs.size(); index++) {
        Column cut = cut(index, purchases.get(index), unit);
        if (cut.throughput - cut.cost(prices) > MIN_GAIN && !master.columns().contains(cut)) {
          master.add(cut);
          added = true;
        }
      }
    }
    return added;
  }

  private Column cut(int index, PairPurchase purchase, double unit) {
    Map<Integer, Double> rows = new TreeMap<>(Map.of(roomCost.length + index, 1.0));
    for (int via = 0; via < routers; via++) {
      double[] savings = purchase.savings(via);
      for (Phase phase : Phase.values()) {
        int row = row(phase, end(pairs.get(index), phase), via);
        double saving = savings[phase.number() - 1];
        if (saving > 1e-12 * purchase.margin && roomCost[row] > 0) {
          rows.put(row, saving / roomCost[row]);
        }
      }
    }
    return new Column(purchase.margin / unit, 0, rows);
  }

  private List<PairPurchase> purchases(double[] room) {
    List<PairPurchase> purchases = new ArrayList<>();
    for (int[] pair : pairs) {
      double[][] rooms = new double[routers][2];
      double[][] prices = new double[routers][2];
      for (Phase phase : Phase.values()) {
        int edge = end(pair, phase);
        for (int via = 0; via < routers; via++) {
          rooms[via][phase.number() - 1] = room[row(phase, edge, via)];
          prices[via][phase.number() - 1] = payingMbps(pair, phase) * distance(phase, edge, via);
        }
      }
      purchases.add(new PairPurchase(rooms, prices));
    }
    return purchases;
  }

  private double cost(double[] room, List<PairPurchase> purchases) {
    return purchases.stream().mapToDouble(purchase -> purchase.cost).sum()
        + IntStream.range(0, room.length)
            .filter(row -> room[row] > 0)
            .mapToDouble(row -> room[row] * roomCost[row])
            .sum();
  }

  private double payingMbps(int[] pair, Phase phase) {
    return steiner ? topology.hoseMbps(phase, end(pair, phase)) : mostMbps(pair[0], pair[1]);
  }

  private double mostMbps(int ingress, int egress) {
    return Math.min(topology.hoseMbps(Phase.ONE, ingress), topology.hoseMbps(Phase.TWO, egress));
  }

  private double distance(Phase phase, int edge, int via) {
    return phase == Phase.ONE ? shortest[edge].distance(via) : shortest[via].distance(edge);
  }

  private int row(Phase phase, int edge, int via) {
    return ((phase.number() - 1) * routers + edge) * routers + via;
  }

  private static int end(int[] pair, Phase phase) {
    return pair[phase.number() - 1];
  }
}

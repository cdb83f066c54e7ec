package org.twophase.compare;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;
import org.twophase.solve.Baselines;
import org.twophase.verify.HeaviestMatrix;

/**
 * A throughput that no scheme exceeds, even one that reroutes for every matrix (thesis §4.5.3).
 *
 * <p>Put any prices on the arcs. However a matrix is routed, each entry pays at least its cheapest
 * path, and all of them together can pay no more than the capacities are worth. So that worth over
 * the cost of any one matrix within the hoses is a bound, whichever way the two were found. The
 * search takes in turn the dearest matrix for the prices, and the best prices for the matrix. That
 * ends in a local minimum, so it starts from several prices.
 */
public final class Ceiling {
  private static final int RANDOM_STARTS = 8;
  private static final int MAX_STEPS = 6;

  private final Network network;
  private final Baselines baselines;
  private final double[] capacityMbps;
  private double throughput = Double.POSITIVE_INFINITY;
  private ImmutableMap<RouterPair, Double> matrix = ImmutableMap.of();

  private Ceiling(Network network, Baselines baselines) {
    this.network = network;
    this.baselines = baselines;
    capacityMbps = network.arcs().values().stream().mapToDouble(Link::capacityMbps).toArray();
  }

  /** Searches until the starts or the seconds run out, or a throughput reached meets the bound. */
  static Ceiling find(
      Network network, Baselines baselines, double[] firstPrices, double reached, double seconds) {
    Ceiling ceiling = new Ceiling(network, baselines);
    long startNanos = System.nanoTime();
    Random random = new Random(1);
    for (int start = 0; start < 3 + RANDOM_STARTS; start++) {
      double[] prices = start == 0 ? firstPrices : ceiling.startingPrices(start, random);
      double last = Double.POSITIVE_INFINITY;
      for (int step = 0; step < MAX_STEPS; step++) {
        double[][] dearest = new double[network.routers().size()][network.routers().size()];
        double bound = ceiling.prove(prices, dearest);
        if (ceiling.isMetBy(reached) || (System.nanoTime() - startNanos) / 1e9 > seconds) {
          return ceiling;
        }
        if (!(bound < last * (1 - 1e-4))) {
          break;
        }
        last = bound;
        prices = baselines.pricesFor(dearest);
      }
    }
    return ceiling;
  }

  /** The bound. It is proved, but the best scheme may stay below it. */
  public double throughput() {
    return throughput;
  }

  /** A matrix within the hoses, in Mbit/s, of which no routing carries more than that multiple. */
  public ImmutableMap<RouterPair, Double> matrix() {
    return matrix;
  }

  /** Whether a throughput equals the bound, but for the solvers' precision. */
  public boolean isMetBy(double reached) {
    return throughput <= reached * (1 + 1e-5);
  }

  /** Hops, then 1/capacity, then random prices. */
  private double[] startingPrices(int start, Random random) {
    return Arrays.stream(capacityMbps)
        .map(mbps -> (start % 2 == 1 ? 1 : 1 / mbps) * (start <= 2 ? 1 : random.nextDouble()))
        .toArray();
  }

  /** Fills in the dearest matrix at these prices, and returns the bound that the two prove. */
  private double prove(double[] prices, double[][] dearest) {
    double[][] distances = baselines.distances(prices);
    ImmutableMap<RouterPair, Double> entries = HeaviestMatrix.of(network, distances);
    List<String> routers = network.routers().asList();
    double[] cost = {0};
    entries.forEach(
        (pair, mbps) -> {
          int from = routers.indexOf(pair.ingress());
          int to = routers.indexOf(pair.egress());
          dearest[from][to] = mbps;
          cost[0] += mbps * distances[from][to];
        });
    double worth =
        IntStream.range(0, prices.length).mapToDouble(arc -> prices[arc] * capacityMbps[arc]).sum();
    // The margin covers the rounding in the sums.
    double bound = worth / cost[0] * (1 + 1e-12);
    if (bound < throughput) {
      throughput = bound;
      matrix = entries;
    }
    return bound;
  }
}

package org.twophase.solve;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;

/** The most of something, hops or delay, that may add up on the way from ingress to egress. */
final class Limit {
  /** What each arc adds. */
  final double[] weights;

  /** It is a hair above what was asked, so that a sum of 0.1 and 0.2 keeps to 0.3. */
  final double most;

  private final String name;
  private final String unit;

  private Limit(String name, String unit, double[] weights, double most) {
    this.name = name;
    this.unit = unit;
    this.weights = weights;
    this.most = most * (1 + 1e-12);
  }

  static ImmutableList<Limit> all(Network network, Constraints constraints) {
    ImmutableList.Builder<Limit> limits = ImmutableList.builder();
    if (constraints.maxHops().isPresent()) {
      double[] ones = network.arcs().values().stream().mapToDouble(link -> 1).toArray();
      limits.add(new Limit("max-hops", "hops", ones, constraints.maxHops().getAsInt()));
    }
    if (constraints.maxDelayMillis().isPresent()) {
      double[] delays =
          network.arcs().values().stream()
              .mapToDouble(link -> link.delayMillis().orElseThrow())
              .toArray();
      limits.add(new Limit("max-delay", "ms", delays, constraints.maxDelayMillis().getAsDouble()));
    }
    return limits.build();
  }

  double along(List<Integer> path) {
    return path.stream().mapToDouble(arc -> weights[arc]).sum();
  }

  /** An amount with its unit, rounded up so that it will do as the limit. */
  String spell(double amount) {
    return new BigDecimal(amount, new MathContext(10))
            .round(new MathContext(6, RoundingMode.CEILING))
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + unit;
  }

  /** Such as {@code max-delay of 20 ms}. */
  @Override
  public String toString() {
    return name + " of " + spell(most);
  }
}

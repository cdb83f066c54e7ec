package org.twophase.solve;

import java.util.Optional;

/** The cheapest way that was found for a leg, and its price per Mbit/s. */
final class Quote {
  /** Absent if none was found. The cost is then infinite. */
  final Optional<Way> way;

  final double cost;

  /** No way costs less. */
  final double bound;

  private Quote(Optional<Way> way, double cost, double bound) {
    this.way = way;
    this.cost = cost;
    this.bound = bound;
  }

  static Quote none() {
    return new Quote(Optional.empty(), Double.POSITIVE_INFINITY, 0);
  }

  /** A way of which it is not known how far it is from the cheapest. */
  static Quote of(Way way, double cost) {
    return new Quote(Optional.of(way), cost, 0);
  }

  Quote withBound(double proved) {
    return new Quote(way, cost, Math.min(cost, proved));
  }

  Quote orCheaper(Quote other) {
    return other.cost < cost ? other : this;
  }
}

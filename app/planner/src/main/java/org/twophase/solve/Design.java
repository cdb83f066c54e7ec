package org.twophase.solve;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.plan.Plan;

/** Capacities that carry some hoses, and the verified plan by which they do. */
@AutoValue
public abstract class Design {
  static Design of(
      Network network,
      Plan plan,
      ImmutableMap<Arc, Double> needMbps,
      double schemeBound,
      double lowerBound) {
    return new AutoValue_Design(network, plan, needMbps, schemeBound, lowerBound);
  }

  Design() {}

  /**
   * The links in use, each with the capacity that its busier direction needs. A router with neither
   * a hose nor such a link is left out.
   */
  public abstract Network network();

  public abstract Plan plan();

  /** What each direction of a link must carry. Idle directions are absent. */
  public abstract ImmutableMap<Arc, Double> needMbps();

  /** No design under the same options costs less. */
  public abstract double schemeBound();

  /** No capacities that carry the hoses cost less, even if each matrix is routed in its own way. */
  public abstract double lowerBound();

  /**
   * The sum over all directions of the need times the link's cost, which is 1 if none is stated.
   */
  public final double cost() {
    return network().arcs().entrySet().stream()
        .mapToDouble(
            arc -> needMbps().getOrDefault(arc.getKey(), 0.0) * arc.getValue().cost().orElse(1))
        .sum();
  }

  /** The cost if both directions of each full-duplex link are paid for at its capacity. */
  public final double duplexCost() {
    return network().arcs().values().stream()
        .mapToDouble(link -> link.capacityMbps() * link.cost().orElse(1))
        .sum();
  }

  /** The fraction of the cost that a design under the same options can at most save. */
  public final double gap() {
    return cost() > schemeBound() ? 1 - schemeBound() / cost() : 0;
  }
}

package org.twophase.plan;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Map;
import org.twophase.network.Network;

/**
 * How to route every traffic matrix within a network's hoses.
 *
 * <p>Every ingress sends each intermediate its split ratio of the traffic over phase 1 tunnels, and
 * the intermediate sends it on over phase 2 tunnels. A router needs no tunnel to itself. A router
 * whose hose is 0 still has tunnels wherever a path exists, with no bandwidth, so that it can be
 * reached.
 */
@AutoValue
public abstract class Plan {
  public static Builder builder() {
    return new AutoValue_Plan.Builder();
  }

  Plan() {}

  /** Each intermediate's share of all traffic. They sum to 1. */
  public abstract ImmutableMap<String, Double> splitRatios();

  public abstract ImmutableList<Tunnel> tunnels();

  /** The factor by which all hoses can grow while all tunnels' bandwidths still fit the links. */
  public abstract double throughput();

  /** A throughput that no plan of the same scheme can exceed, proved by the dual problem. */
  public abstract double upperBound();

  public abstract Builder toBuilder();

  /** The tunnels that share one phase's traffic from one router to another. */
  public final ImmutableList<Tunnel> tunnels(Phase phase, String from, String to) {
    return tunnelsByEnds().get(List.of(phase, from, to));
  }

  /** The most that a tunnel carries while traffic stays within the network's hoses. */
  public final double bandwidthMbps(Tunnel tunnel, Network network) {
    return tunnel.phase() == Phase.ONE
        ? tunnel.share() * splitRatio(tunnel.to()) * network.hose(tunnel.from()).ingressMbps()
        : tunnel.share() * splitRatio(tunnel.from()) * network.hose(tunnel.to()).egressMbps();
  }

  private double splitRatio(String router) {
    return splitRatios().getOrDefault(router, 0.0);
  }

  @Memoized
  ImmutableListMultimap<List<Object>, Tunnel> tunnelsByEnds() {
    return Multimaps.index(
        tunnels(), tunnel -> List.of(tunnel.phase(), tunnel.from(), tunnel.to()));
  }

  /** Builds a {@link Plan}. */
  @AutoValue.Builder
  public abstract static class Builder {
    Builder() {}

    public abstract Builder splitRatios(Map<String, Double> splitRatios);

    public abstract Builder tunnels(List<Tunnel> tunnels);

    public abstract Builder throughput(double throughput);

    public abstract Builder upperBound(double upperBound);

    abstract Plan autoBuild();

    public final Plan build() {
      Plan plan = autoBuild();
      plan.splitRatios()
          .forEach(
              (router, ratio) ->
                  checkArgument(
                      Double.isFinite(ratio) && ratio >= 0,
                      "the split ratio of %s cannot be %s",
                      router,
                      ratio));
      return plan;
    }
  }
}

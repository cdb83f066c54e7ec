package org.twophase.plan;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.twophase.network.Arc;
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
    return new AutoValue_Plan.Builder()
        .contingencies(List.of())
        .detours(ImmutableListMultimap.of());
  }

  Plan() {}

  /** Each intermediate's share of all traffic. They sum to 1. */
  public abstract ImmutableMap<String, Double> splitRatios();

  public abstract ImmutableList<Tunnel> tunnels();

  /** One for each failure that the plan covers. */
  public abstract ImmutableList<Contingency> contingencies();

  /** The detours of each arc that has any. The router before the arc takes them unasked. */
  public abstract ImmutableListMultimap<Arc, Detour> detours();

  /** The factor by which all hoses can grow while all tunnels' bandwidths still fit the links. */
  public abstract double throughput();

  /** A throughput that no plan of the same scheme can exceed, proved by the dual problem. */
  public abstract double upperBound();

  public abstract Builder toBuilder();

  /** The tunnels that share one phase's traffic from one router to another. */
  public final ImmutableList<Tunnel> tunnels(Phase phase, String from, String to) {
    return tunnelsByEnds().get(List.of(phase, from, to));
  }

  /** The ratios and tunnels that are in use during a failure, as a plan that covers no more. */
  public final Plan during(Contingency contingency) {
    Set<List<Object>> replaced = contingency.tunnels().stream().map(Plan::ends).collect(toSet());
    return toBuilder()
        .splitRatios(
            contingency.splitRatios().isEmpty() ? splitRatios() : contingency.splitRatios())
        .tunnels(
            Stream.concat(
                    tunnels().stream().filter(tunnel -> !replaced.contains(ends(tunnel))),
                    contingency.tunnels().stream())
                .collect(toList()))
        .contingencies(List.of())
        .build();
  }

  /** The most that a tunnel carries while traffic stays within the network's hoses. */
  public final double bandwidthMbps(Tunnel tunnel, Network network) {
    return tunnel.phase() == Phase.ONE
        ? tunnel.share() * splitRatio(tunnel.to()) * network.hose(tunnel.from()).ingressMbps()
        : tunnel.share() * splitRatio(tunnel.from()) * network.hose(tunnel.to()).egressMbps();
  }

  static void checkRatios(Map<String, Double> ratios) {
    ratios.forEach(
        (router, ratio) ->
            checkArgument(
                Double.isFinite(ratio) && ratio >= 0,
                "the split ratio of %s cannot be %s",
                router,
                ratio));
  }

  private double splitRatio(String router) {
    return splitRatios().getOrDefault(router, 0.0);
  }

  @Memoized
  ImmutableListMultimap<List<Object>, Tunnel> tunnelsByEnds() {
    return Multimaps.index(tunnels(), Plan::ends);
  }

  private static List<Object> ends(Tunnel tunnel) {
    return List.of(tunnel.phase(), tunnel.from(), tunnel.to());
  }

  /** Builds a {@link Plan}. */
  @AutoValue.Builder
  public abstract static class Builder {
    Builder() {}

    public abstract Builder splitRatios(Map<String, Double> splitRatios);

    public abstract Builder tunnels(List<Tunnel> tunnels);

    public abstract Builder contingencies(List<Contingency> contingencies);

    public abstract Builder detours(ImmutableListMultimap<Arc, Detour> detours);

    public abstract Builder throughput(double throughput);

    public abstract Builder upperBound(double upperBound);

    abstract Plan autoBuild();

    public final Plan build() {
      Plan plan = autoBuild();
      checkRatios(plan.splitRatios());
      return plan;
    }
  }
}

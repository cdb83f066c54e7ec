package org.twophase.compare;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;
import org.twophase.plan.Plan;
import org.twophase.solve.PairPaths;
import org.twophase.verify.Route;
import org.twophase.verify.Routing;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** One scheme's routes on a network, verified. */
public final class Contender {
  private final String name;
  private final double throughput;
  private final boolean optimal;
  private final Verdict verdict;
  private final Supplier<LinkLoads> loads;

  private Contender(
      String name, double throughput, boolean optimal, Verdict verdict, Supplier<LinkLoads> loads) {
    checkState(verdict.claimHolds(), "the verifier rejects %s: %s", name, verdict.faults());
    checkState(verdict.throughput() >= throughput * (1 - 1e-6), "%s claims too much", name);
    this.name = name;
    this.throughput = Math.min(throughput, verdict.throughput());
    this.optimal = optimal;
    this.verdict = verdict;
    this.loads = loads;
  }

  static Contender of(String name, Network network, Plan plan) {
    boolean optimal = plan.upperBound() <= plan.throughput() * (1 + 2e-6);
    return new Contender(
        name,
        plan.throughput(),
        optimal,
        Verifier.verify(network, plan),
        () -> LinkLoads.of(network, plan));
  }

  /** Paths for which no throughput is claimed get the one that the verifier finds. */
  static Contender of(String name, Network network, PairPaths paths) {
    Map<RouterPair, List<Route>> routes = new LinkedHashMap<>();
    paths
        .shares()
        .forEach(
            (path, share) ->
                routes
                    .computeIfAbsent(
                        RouterPair.of(path.from(), path.to()), key -> new ArrayList<>())
                    .add(Route.of(path.arcs(), share)));
    Verdict verdict = Verifier.verify(network, Routing.of(routes));
    double throughput = paths.throughput() > 0 ? paths.throughput() : verdict.throughput();
    return new Contender(
        name, throughput, paths.optimal(), verdict, () -> LinkLoads.of(network, paths));
  }

  /** The same routes as those of a scheme that includes this one. */
  Contender as(String otherName) {
    return new Contender(otherName, verdict.throughput(), true, verdict, loads);
  }

  /** One of two-phase, equal, pipe, ecmp and direct. */
  public String name() {
    return name;
  }

  /** The factor by which all hoses can grow within the scheme's guarantee. */
  public double throughput() {
    return throughput;
  }

  /** Whether its scheme is proved to reach no more. */
  public boolean optimal() {
    return optimal;
  }

  /** Its throughput is higher where a scheme reserves more than any one matrix uses. */
  public Verdict verdict() {
    return verdict;
  }

  LinkLoads loads() {
    return loads.get();
  }
}

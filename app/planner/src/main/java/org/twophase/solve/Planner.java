package org.twophase.solve;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.twophase.network.Network;
import org.twophase.plan.Plan;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** Plans a network. No plan leaves here unverified. */
public final class Planner {
  private Planner() {}

  /**
   * Finds the plan with the highest throughput, to within the options' gap, and verifies it.
   *
   * @param progress called on this thread, at most twice a second
   * @throws InfeasibleException if the network has no plan
   */
  public static Solution plan(Network network, SolveOptions options, Consumer<Progress> progress) {
    Search search = new Search(options, progress);
    if (!network.hasTraffic()) {
      throw new InfeasibleException(
          "the hoses allow no traffic; give one router an ingress and another an egress");
    }
    if (!options.protection().isNone()) {
      throw new InfeasibleException("the protection " + options.protection() + " is not supported");
    }
    if (!options.drained().isEmpty()) {
      throw new InfeasibleException("drained routers are not supported");
    }
    Topology topology = new Topology(network);
    List<String> notes = new ArrayList<>();
    Method method = options.method();
    Plan plan;
    try {
      plan = solver(method).solve(topology, search);
    } catch (LinkageError | ColumnGeneration.UnsolvedException e) {
      notes.add("The exact method could not run, so the approximate one did. The cause: " + e);
      method = Method.APPROX;
      search.widenGap(options.gap().isPresent() ? 0.01 : method.defaultGap());
      plan = solver(method).solve(topology, search);
    }
    double seconds = search.elapsedSeconds();
    if (plan.throughput() < search.goal(1) * (1 - 1e-8)) {
      notes.add(
          search.outOfTime()
              ? "The time limit stopped the search before it closed the gap. More time may help."
              : "Rounding errors stopped the search before it closed the gap.");
    }
    Verdict verdict = Verifier.verify(network, plan);
    checkState(verdict.claimHolds(), "the verifier rejects the plan: %s", verdict.faults());
    return Solution.of(plan, verdict, method, seconds, notes, Map.of());
  }

  private static Solver solver(Method method) {
    return method == Method.EXACT ? new ColumnGeneration(Unprotected::new) : new PrimalDual();
  }
}

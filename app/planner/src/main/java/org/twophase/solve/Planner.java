package org.twophase.solve;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.List;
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
    for (String router : options.drained()) {
      if (!network.routers().contains(router)) {
        throw new InfeasibleException("the drained router " + router + " is not in the network");
      }
    }
    Topology topology = new Topology(network, options.drained());
    Coverage coverage = new Coverage(network, topology, options.protection());
    List<String> notes = new ArrayList<>();
    Method method = options.method();
    Plan plan;
    try {
      plan = solver(method, coverage, options).solve(topology, search);
    } catch (LinkageError | ColumnGeneration.UnsolvedException e) {
      if (!options.protection().isNone()) {
        throw new InfeasibleException(
            "the protection "
                + options.protection()
                + " needs the exact method, which could not run: "
                + e);
      }
      notes.add("The exact method could not run, so the approximate one did. The cause: " + e);
      method = Method.APPROX;
      search.widenGap(options.gap().isPresent() ? 0.01 : method.defaultGap());
      plan = new PrimalDual().solve(topology, search);
    }
    double seconds = search.elapsedSeconds();
    if (plan.throughput() < search.goal(1) * (1 - 1e-8)) {
      notes.add(whyTheGapIsOpen(search, coverage));
    }
    Verdict verdict = Verifier.verify(network, plan);
    checkState(verdict.claimHolds(), "the verifier rejects the plan: %s", verdict.faults());
    notes.addAll(coverage.notes(plan));
    return Solution.of(plan, verdict, method, seconds, notes, coverage.cutOff);
  }

  private static String whyTheGapIsOpen(Search search, Coverage coverage) {
    if (search.outOfTime()) {
      return "The time limit stopped the search before it closed the gap. More time may help.";
    }
    return coverage.isHard()
        ? "The search found no better backups before it closed the gap. The upper bound is proved,"
            + " but it may be that no plan reaches it."
        : "Rounding errors stopped the search before it closed the gap.";
  }

  private static Solver solver(Method method, Coverage coverage, SolveOptions options) {
    if (options.protection().isNone()) {
      return method == Method.EXACT ? new ColumnGeneration(Unprotected::new) : new PrimalDual();
    }
    if (method != Method.EXACT) {
      throw new InfeasibleException(
          "the method approx cannot plan the protection "
              + options.protection()
              + "; use the exact method, with a gap such as 0.05 to stop early");
    }
    return new ColumnGeneration(topology -> new Protected(coverage, options.maxDetourHops()));
  }
}

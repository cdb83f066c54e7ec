package org.twophase.solve;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.twophase.network.Network;
import org.twophase.plan.Plan;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** Plans a network. No plan leaves here unverified. */
public final class Planner {
  private final Network network;
  private final SolveOptions options;
  private final Search search;
  private final List<String> notes = new ArrayList<>();
  private Method method;

  private Planner(
      Network network, SolveOptions options, Optional<Plan> earlier, Consumer<Progress> progress) {
    this.network = network;
    this.options = options;
    search = new Search(options, earlier, progress);
    method = options.method();
  }

  /**
   * Finds the plan with the highest throughput, to within the options' gap, and verifies it.
   *
   * @param progress called on this thread, at most twice a second
   * @throws InfeasibleException if the network has no plan
   */
  public static Solution plan(Network network, SolveOptions options, Consumer<Progress> progress) {
    return plan(new Planner(network, options, Optional.empty(), progress));
  }

  /**
   * The same, starting from an earlier plan, which saves time and keeps tunnels where they are. If
   * its routes are still within the gap, the new plan has just those.
   *
   * <p>Any plan will do, since what no longer fits the network or the options is left out. Only the
   * exact method makes use of it, for optimal ratios with no protection and no limit on paths.
   */
  public static Solution plan(
      Network network, SolveOptions options, Plan earlier, Consumer<Progress> progress) {
    return plan(new Planner(network, options, Optional.of(earlier), progress));
  }

  private static Solution plan(Planner planner) {
    SolveOptions options = planner.options;
    checkRequest(planner.network, options);
    try {
      return options.ratios().differByPair() ? planner.byPair() : planner.common();
    } catch (InfeasibleException e) {
      throw options.constraints().avoidLinks().isEmpty()
          ? e
          : new InfeasibleException("without the links to avoid, " + e.getMessage());
    }
  }

  static void checkRequest(Network network, SolveOptions options) {
    if (!network.hasTraffic()) {
      throw new InfeasibleException(
          "the hoses allow no traffic; give one router an ingress and another an egress");
    }
    for (String router : options.drained()) {
      if (!network.routers().contains(router)) {
        throw new InfeasibleException("the drained router " + router + " is not in the network");
      }
    }
    Optional<String> misfit = options.constraints().misfit(network);
    if (misfit.isPresent()) {
      throw new InfeasibleException(misfit.get());
    }
  }

  private Solution common() {
    CommonRatios problem = new CommonRatios(network, options);
    Plan plan;
    try {
      plan = problem.solve(method, search);
    } catch (LinkageError | ColumnGeneration.UnsolvedException e) {
      requireNoExactMethod(e);
      notes.add("The exact method could not run, so the approximate one did. The cause: " + e);
      method = Method.APPROX;
      search.widenGap(options.gap().isPresent() ? 0.01 : method.defaultGap());
      plan = problem.solve(method, search);
    }
    double seconds = search.elapsedSeconds();
    if (problem.isHeuristic()) {
      explainGap(plan, "The search found no better plan within the constraints");
    } else if (problem.coverage.isHard()) {
      explainGap(plan, "The search found no better backups");
    } else {
      explainGap(plan, "");
    }
    notes.addAll(problem.coverage.notes(plan));
    return Solution.of(plan, verify(plan), method, seconds, notes, problem.coverage.cutOff);
  }

  private Solution byPair() {
    OwnRatios problem = new OwnRatios(network, options, search);
    Plan plan;
    try {
      plan = problem.solve();
    } catch (LinkageError | ColumnGeneration.UnsolvedException e) {
      throw needsExactMethod("the ratios " + options.ratios().label(), e);
    }
    double seconds = search.elapsedSeconds();
    explainGap(
        plan, problem.isHeuristic() ? "The network is so large that the search stopped" : "");
    if (plan.pairRatios().isEmpty()) {
      notes.add("No ratios per pair were found to do better, so all pairs have the same.");
    }
    return Solution.of(plan, verify(plan), method, seconds, notes, Map.of());
  }

  private void requireNoExactMethod(Throwable cause) {
    Optional<String> what =
        options.protection().isNone()
            ? Combinations.exactOnly(options)
            : Optional.of("the protection " + options.protection());
    if (what.isPresent()) {
      throw needsExactMethod(what.get(), cause);
    }
  }

  private static InfeasibleException needsExactMethod(String what, Throwable cause) {
    return new InfeasibleException(what + " needs the exact method, which could not run: " + cause);
  }

  /** Says why the gap is open, if it is. An exact search has no reason of its own. */
  private void explainGap(Plan plan, String reason) {
    if (plan.throughput() >= search.goal(1) * (1 - 1e-8)) {
      return;
    }
    if (search.outOfTime()) {
      notes.add("The time limit stopped the search before it closed the gap. More time may help.");
    } else if (reason.isEmpty()) {
      notes.add("Rounding errors stopped the search before it closed the gap.");
    } else {
      notes.add(
          reason
              + " before it closed the gap. The upper bound is proved, but it may be that no plan"
              + " reaches it.");
    }
  }

  private Verdict verify(Plan plan) {
    Verdict verdict = Verifier.verify(network, plan, options.constraints());
    checkState(verdict.claimHolds(), "the verifier rejects the plan: %s", verdict.faults());
    return verdict;
  }
}

package org.twophase.solve.optical;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.twophase.optical.Circuit;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalPlan;
import org.twophase.optical.OpticalVerifier;
import org.twophase.plan.Plan;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Progress;
import org.twophase.solve.SolveOptions;
import org.twophase.verify.Verdict;

/** Plans a network of two layers. No plan leaves here unverified. */
public final class OpticalPlanner {
  private OpticalPlanner() {}

  /** Why these options cannot be used on this network, in words for the user, if they cannot. */
  public static Optional<String> refusal(OpticalNetwork network, SolveOptions options) {
    return Task.refusal(options).or(() -> Task.misfit(network, options));
  }

  /**
   * Finds the fewest circuits that carry the hoses under the options' protection, and the ratios
   * with the highest throughput on those.
   *
   * @param headroom the fraction by which the hoses must be able to grow on those circuits
   * @param lit the circuits in use, which the plan keeps where that takes no more in all, and whose
   *     ports and channels no new circuit takes
   * @param progress called on this thread, once the throughput before rounding is known
   * @throws InfeasibleException if an option is refused, or the circuits do not fit
   */
  public static OpticalSolution plan(
      OpticalNetwork network,
      SolveOptions options,
      double headroom,
      List<Circuit> lit,
      Consumer<Progress> progress) {
    Task task = new Task(network, options, headroom, false);
    CircuitSearch search = new CircuitSearch(task, lit);
    double unrounded = task.growth * search.widest.reached();
    double bound = task.growth * search.widest.bound();
    double circuitsBound = 0;
    if (search.fitsUnrounded()) {
      progress.accept(Progress.of(task.elapsedSeconds(), unrounded, bound));
      circuitsBound = search.circuitsBound();
    }
    Rounding.Choice choice = search.choose(1);
    Plan packets = Splitting.plan(task, choice, bound);
    if (packets.throughput() < task.growth * (1 - 1e-10)) {
      // The solver's tolerance let through hoses that are a millionth too large.
      choice = search.choose(1 + 1e-4);
      packets = Splitting.plan(task, choice, bound);
    }
    OpticalPlan plan =
        OpticalPlan.builder()
            .circuits(choice.circuits)
            .network(network.packetNetwork(choice.circuits))
            .plan(packets)
            .coveredSwitches(Sets.intersection(network.switches().keySet(), task.hazards.risks()))
            .unroundedThroughput(Math.max(unrounded, packets.throughput()))
            .unroundedBound(packets.upperBound())
            .circuitsBound(Math.min(circuitsBound, choice.circuits.size()))
            .build();
    double seconds = task.elapsedSeconds();
    Verdict verdict = OpticalVerifier.verify(network, plan);
    checkState(verdict.guaranteeHolds(), "the verifier rejects the plan: %s", verdict.faults());
    List<String> notes = new ArrayList<>(search.notes);
    notes.addAll(task.hazards.notes);
    return OpticalSolution.of(plan, verdict, seconds, notes, task.hazards.unprotected);
  }
}

package org.twophase.solve;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingDouble;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import org.twophase.plan.Plan;

/**
 * Branch and bound, for the two constraints that no linear program can state: a largest number of
 * intermediates, and limits on the whole way through one.
 *
 * <p>A branch is solved without the first, and with loose {@link Budgets} for the second. If its
 * plan breaks one, it is split in two branches that leave out no plan that keeps to both, and is
 * rounded to such a plan. The highest bound among the branches is the proved bound. The search
 * stops after a number of programs that falls with the network's size, so it is exact on small
 * networks, and a heuristic on large ones.
 */
final class Branching {
  /** The parts of the slack that phase 1 gets in turn, when a branch is rounded. */
  private static final double[] SLACK_PARTS = {0.5, 1, 0};

  private final Topology topology;
  private final int maxIntermediates;
  private final BiFunction<Policy, Search, Optional<Plan>> programs;
  private final Search search;
  private final Queue<Branch> open =
      new PriorityQueue<>(
          comparingDouble((Branch branch) -> -branch.bound)
              .thenComparingInt(branch -> -branch.number));
  private final Set<List<Integer>> rounded = new HashSet<>();
  private Optional<Plan> best = Optional.empty();
  private double closedBound;
  private int branches;
  private int solved;

  /** The programs give the best plan under a policy, unless there is none. */
  Branching(
      Topology topology,
      int maxIntermediates,
      BiFunction<Policy, Search, Optional<Plan>> programs,
      Search search) {
    this.topology = topology;
    this.maxIntermediates = maxIntermediates;
    this.programs = programs;
    this.search = search;
  }

  /** The best plan found, if any. Its bound is the search's. */
  Optional<Plan> solve(int maxPrograms) {
    open.add(new Branch(topology.policy, ImmutableSet.of(), Double.POSITIVE_INFINITY));
    do {
      explore(open.remove());
      double bound = Math.max(closedBound, open.isEmpty() ? 0 : open.element().bound);
      search.record(throughput(), Math.max(throughput(), bound));
    } while (!open.isEmpty()
        && throughput() < search.goal(1)
        && solved < (best.isPresent() ? maxPrograms : 4 * maxPrograms)
        && !search.outOfTime());
    return best;
  }

  /** Whether every branch was followed to its end. */
  boolean isComplete() {
    return open.isEmpty();
  }

  private void explore(Branch branch) {
    Optional<Plan> relaxed = branch.known.or(() -> run(branch.policy));
    if (relaxed.isEmpty()) {
      return;
    }
    Plan plan = relaxed.get();
    double bound = Math.min(branch.bound, plan.upperBound());
    List<Integer> used = intermediates(plan);
    Optional<Overrun> overrun = Overrun.worst(topology, plan);
    if (used.size() > maxIntermediates) {
      round(branch, used);
      splitByIntermediate(branch, plan, bound);
    } else if (overrun.isPresent()) {
      round(branch, used);
      for (Budgets budgets : overrun.get().remedies(branch.policy.budgets.orElseThrow())) {
        open.add(new Branch(branch.policy.withBudgets(Optional.of(budgets)), branch.kept, bound));
      }
    } else {
      offer(plan);
      closedBound = Math.max(closedBound, bound);
    }
  }

  /** The largest intermediate that is not kept yet is either dropped or kept. */
  private void splitByIntermediate(Branch branch, Plan plan, double bound) {
    int next = Iterables.find(intermediates(plan), router -> !branch.kept.contains(router));
    List<Integer> others = new ArrayList<>(allowed(branch.policy));
    others.remove(Integer.valueOf(next));
    open.add(new Branch(branch.policy.withIntermediates(others), branch.kept, bound));
    Set<Integer> kept = ImmutableSet.<Integer>builder().addAll(branch.kept).add(next).build();
    if (kept.size() == maxIntermediates) {
      open.add(new Branch(branch.policy.withIntermediates(kept), kept, bound));
    } else {
      Branch keeping = new Branch(branch.policy, kept, bound);
      keeping.known = Optional.of(plan);
      open.add(keeping);
    }
  }

  /** Plans with tight budgets, and with the largest intermediates if not all may be used. */
  private void round(Branch branch, List<Integer> used) {
    List<Integer> chosen = allowed(topology.policy);
    if (chosen.size() > maxIntermediates) {
      chosen =
          ImmutableSet.copyOf(Iterables.concat(branch.kept, used, allowed(branch.policy))).stream()
              .limit(maxIntermediates)
              .sorted()
              .collect(toImmutableList());
    }
    if (!rounded.add(chosen)) {
      return;
    }
    Policy policy = topology.policy.withIntermediates(chosen);
    if (policy.budgets.isEmpty()) {
      run(policy).ifPresent(this::offer);
      return;
    }
    for (int i = 0; i < (rounded.size() == 1 ? SLACK_PARTS.length : 1); i++) {
      if (best.isEmpty() || (throughput() < search.goal(1) && !search.outOfTime())) {
        run(policy.withBudgets(Optional.of(Budgets.tight(topology, chosen, SLACK_PARTS[i]))))
            .ifPresent(this::offer);
      }
    }
  }

  private Optional<Plan> run(Policy policy) {
    solved++;
    return programs.apply(policy, search.part());
  }

  private void offer(Plan plan) {
    if (plan.throughput() > throughput() * (1 + 1e-9)) {
      best = Optional.of(plan);
    }
  }

  private double throughput() {
    return best.map(Plan::throughput).orElse(0.0);
  }

  private List<Integer> allowed(Policy policy) {
    return topology.routerNumbers().filter(policy::allows).boxed().collect(toImmutableList());
  }

  /** From the largest ratio down, and then those that are intermediates only in a failure. */
  private List<Integer> intermediates(Plan plan) {
    Map<String, Double> ratios = new LinkedHashMap<>(plan.splitRatios());
    plan.contingencies()
        .forEach(
            each -> each.splitRatios().keySet().forEach(name -> ratios.putIfAbsent(name, 0.0)));
    return ratios.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(ratio -> topology.routers.indexOf(ratio.getKey()))
        .collect(toImmutableList());
  }

  private final class Branch {
    final int number = branches++;
    final Policy policy;

    /** The routers that count as intermediates, whether or not they get a ratio. */
    final Set<Integer> kept;

    final double bound;
    Optional<Plan> known = Optional.empty();

    Branch(Policy policy, Set<Integer> kept, double bound) {
      this.policy = policy;
      this.kept = kept;
      this.bound = bound;
    }
  }
}

package org.twophase.controller;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.twophase.api.Proposal;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.rules.NumbersInUse;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.solve.ChildSolver;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Discovery;
import org.twophase.controller.trace.Audit;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** Goes from the live network to verified rules, and changes nothing. */
final class Proposer {
  private final Discovery discovery;
  private final Supplier<Backbone> live;
  private final ChildSolver solver;
  private final Pipeline pipeline;
  private final Supplier<NumbersInUse> numbers;

  Proposer(
      Discovery discovery,
      Supplier<Backbone> live,
      ChildSolver solver,
      Pipeline pipeline,
      Supplier<NumbersInUse> numbers) {
    this.discovery = discovery;
    this.live = live;
    this.solver = solver;
    this.pipeline = pipeline;
    this.numbers = numbers;
  }

  Deployment propose(Consumer<String> progress) throws InterruptedException {
    discovery.awaitStable();
    Backbone backbone = live.get();
    requireWhole(backbone);
    progress.accept(
        "Planning for "
            + backbone.network().routers().size()
            + " routers and "
            + backbone.network().links().size()
            + " links");
    ChildSolver.Answer answer = solve(backbone, progress);
    require("the solver's plan", Verifier.verify(backbone.network(), answer.plan()));
    Rules rules = Rules.compile(pipeline, backbone, answer.plan(), numbers.get());
    Verdict rounded = require("the rules", Audit.ofCompiled(pipeline, backbone, rules).verdict());
    Proposal proposal =
        Proposal.builder()
            .network(backbone.network())
            .plan(answer.plan())
            .solveSeconds(answer.solveSeconds())
            .installedThroughput(rounded.throughput())
            .bottleneck(rounded.bottleneck().orElseThrow())
            .intents(rules.tunnels().size())
            .groups(rules.groups().size())
            .notes(ImmutableList.copyOf(Iterables.concat(backbone.notes(), answer.notes())))
            .build();
    return Deployment.of(backbone, proposal, rules);
  }

  /** What was left out of the network is often why it has no plan, so a failure says that too. */
  private ChildSolver.Answer solve(Backbone backbone, Consumer<String> progress)
      throws InterruptedException {
    try {
      return solver.solve(backbone.network(), backbone.settings().planning(), progress);
    } catch (TwoPhaseException e) {
      List<String> notes = backbone.notes();
      throw notes.isEmpty()
          ? e
          : new TwoPhaseException(e.getMessage() + " (" + String.join(" ", notes) + ")", e);
    }
  }

  private static void requireWhole(Backbone backbone) {
    if (!backbone.missing().isEmpty()) {
      throw new TwoPhaseException(
          "these configured routers are not connected: "
              + String.join(", ", backbone.missing())
              + "; connect them, or take them out of the configuration");
    }
    if (backbone.network().links().isEmpty()) {
      throw new TwoPhaseException(
          "ONOS knows no link between switches; connect them, and check that a link provider (org.onosproject.lldpprovider) is active");
    }
    if (!backbone.network().hasTraffic()) {
      throw new TwoPhaseException(
          "no router may send to another; give one an \"ingress\" and another an \"egress\" above 0");
    }
  }

  private static Verdict require(String what, Verdict verdict) {
    if (!verdict.claimHolds()) {
      throw new TwoPhaseException("the verifier rejects " + what + ": " + verdict.faults().get(0));
    }
    return verdict;
  }
}

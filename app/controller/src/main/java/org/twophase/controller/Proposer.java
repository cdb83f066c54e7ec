package org.twophase.controller;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.LinkKey;
import org.twophase.api.Proposal;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.config.Settings;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.rules.NumbersInUse;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.solve.ChildSolver;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Discovery;
import org.twophase.controller.topology.Drains;
import org.twophase.controller.topology.Inventory;
import org.twophase.controller.topology.Mandate;
import org.twophase.controller.topology.Outage;
import org.twophase.controller.trace.Resilience;
import org.twophase.solve.SolveOptions;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** Goes from the live network to verified rules, and changes nothing. */
final class Proposer {
  private final Discovery discovery;
  private final ChildSolver solver;
  private final ApplicationId app;
  private final Supplier<NumbersInUse> numbers;

  Proposer(
      Discovery discovery, ChildSolver solver, ApplicationId app, Supplier<NumbersInUse> numbers) {
    this.discovery = discovery;
    this.solver = solver;
    this.app = app;
    this.numbers = numbers;
  }

  /**
   * Plans as the operator asks, for which every configured router must be there.
   *
   * @param expected cables that the new plan should take up again, if they are down now and come
   *     back
   */
  Deployment propose(
      Settings settings, Drains drains, Set<LinkKey> expected, Consumer<String> progress)
      throws InterruptedException {
    Inventory inventory = discovery.stableInventory();
    Backbone backbone = Backbone.of(inventory, drains.applyTo(settings));
    if (!backbone.missing().isEmpty()) {
      throw new TwoPhaseException(
          "these configured routers are not connected: "
              + String.join(", ", backbone.missing())
              + "; connect them, or take them out of the configuration");
    }
    for (String router : backbone.settings().planning().drained()) {
      if (!backbone.network().routers().contains(router)) {
        throw new TwoPhaseException(
            "the drained router "
                + router
                + " is gone or renamed; undo its drain, and drain it by its new name");
      }
    }
    Set<LinkKey> awaited = Sets.difference(expected, inventory.links());
    return plan(
        Mandate.of(settings, drains, Sets.union(backbone.cables().values(), awaited)),
        awaited,
        backbone,
        progress);
  }

  /**
   * Plans under an earlier mandate for the largest part of the network that is left, if still
   * needed.
   */
  Optional<Deployment> proposeForWhatIsLeft(Mandate mandate, BooleanSupplier stillNeeded)
      throws InterruptedException {
    Inventory inventory = discovery.stableInventory();
    if (!stillNeeded.getAsBoolean()) {
      return Optional.empty();
    }
    Settings settings = mandate.drains().applyTo(mandate.settings());
    Backbone all = Backbone.of(inventory, settings);

    Set<LinkKey> awaited = Sets.difference(mandate.cables(), inventory.links());
    Backbone left = awaited.isEmpty() ? all : all.onlyLargestPart();
    return Optional.of(plan(mandate, awaited, left, step -> {}));
  }

  private Deployment plan(
      Mandate mandate, Set<LinkKey> awaited, Backbone backbone, Consumer<String> progress)
      throws InterruptedException {
    requireWork(backbone);
    progress.accept(
        "Planning for "
            + backbone.network().routers().size()
            + " routers and "
            + backbone.network().links().size()
            + " links");
    ChildSolver.Answer answer = solve(backbone, progress);
    require("the solver's plan", Verifier.verify(backbone.network(), answer.plan()));
    Rules rules = Rules.compile(app, backbone, answer.plan(), numbers.get());
    progress.accept("Verifying the rules");
    Resilience worst = Resilience.ofCompiled(backbone, rules);
    Verdict rounded =
        require(
            "the rules" + worst.failure().map(failure -> " for " + failure).orElse(""),
            worst.audit().verdict());
    Proposal proposal =
        Proposal.builder()
            .network(backbone.network())
            .plan(answer.plan())
            .solveSeconds(answer.solveSeconds())
            .installedThroughput(rounded.throughput())
            .bottleneck(rounded.bottleneck().orElseThrow())
            .worstFailure(worst.failure())
            .intents(rules.tunnels().size())
            .groups(rules.groups(Outage.none()).size())
            .notes(ImmutableList.copyOf(Iterables.concat(backbone.notes(), answer.notes())))
            .build();
    return new Deployment(mandate, awaited, backbone, proposal, rules, worst);
  }

  /** What was left out of the network is often why it has no plan, so a failure says that too. */
  private ChildSolver.Answer solve(Backbone backbone, Consumer<String> progress)
      throws InterruptedException {
    SolveOptions options = backbone.settings().planning();
    // A router is drained so that it can be switched off, so it may well be gone.
    Set<String> drained = Sets.intersection(options.drained(), backbone.network().routers());
    try {
      return solver.solve(
          backbone.network(), options.toBuilder().drained(drained).build(), progress);
    } catch (TwoPhaseException e) {
      List<String> notes = backbone.notes();
      throw notes.isEmpty()
          ? e
          : new TwoPhaseException(e.getMessage() + " (" + String.join(" ", notes) + ")", e);
    }
  }

  private static void requireWork(Backbone backbone) {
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

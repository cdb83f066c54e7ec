package org.twophase.controller;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;
import org.onosproject.net.intent.IntentState;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Installer;
import org.twophase.controller.install.Steering;
import org.twophase.controller.install.TunnelIntents;
import org.twophase.controller.repair.Senses;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.rules.TunnelRules;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;
import org.twophase.controller.trace.Audit;
import org.twophase.controller.trace.Resilience;
import org.twophase.controller.trace.Tables;
import org.twophase.verify.Verdict;

/** Works out whether the guarantee holds. It trusts ONOS's stores, and never the plan. */
final class StatusReader {
  private final Supplier<Snapshot> snapshots;
  private final Installer installer;
  private final Steering steering;
  private final TunnelIntents intents;
  private final Senses senses;

  StatusReader(
      Supplier<Snapshot> snapshots,
      Installer installer,
      Steering steering,
      TunnelIntents intents,
      Senses senses) {
    this.snapshots = snapshots;
    this.installer = installer;
    this.steering = steering;
    this.intents = intents;
    this.senses = senses;
  }

  /** The status, with the problems that the caller knows of listed first. */
  Status read(Status.State state, List<String> knownProblems) {
    Status.Builder status = Status.builder(state);
    List<String> problems = new ArrayList<>(knownProblems);
    Optional<Deployment> current = steering.deployment();
    current.ifPresent(
        deployment ->
            status
                .installed(deployment.proposal())
                .drained(deployment.mandate().drains().elements().asList())
                .intentsInstalled(countInstalled(deployment, problems)));
    try {
      Snapshot now = snapshots.get();
      status.notes(now.backbone.notes());
      now.backbone
          .missing()
          .forEach(router -> problems.add("router " + router + " is not connected"));
      current.ifPresent(deployment -> audit(deployment, now, status, problems));
    } catch (TwoPhaseException e) {
      problems.add(e.getMessage());
    }
    if (state == Status.State.IDLE || state == Status.State.INSTALLED) {
      List<String> strays =
          intents.strays(
              current.<List<TunnelRules>>map(each -> each.rules().tunnels()).orElse(List.of()));
      if (!strays.isEmpty()) {
        problems.add(
            strays.size() + " intents are left from another plan, such as " + strays.get(0));
      }
    }
    return status.problems(problems).build();
  }

  private int countInstalled(Deployment deployment, List<String> problems) {
    int installed = 0;
    for (TunnelRules tunnel : deployment.rules().tunnels()) {
      Optional<IntentState> state = intents.state(tunnel);
      if (state.equals(Optional.of(IntentState.INSTALLED))) {
        installed++;
      } else {
        problems.add("intent " + tunnel.key() + " is " + state.map(Enum::name).orElse("missing"));
      }
    }
    return installed;
  }

  private void audit(
      Deployment deployment, Snapshot now, Status.Builder status, List<String> problems) {
    Rules rules = deployment.rules();
    Outage down = senses.outage(deployment);
    Outage avoided = steering.avoided();
    Tables tables = now.tablesToAudit(deployment);
    Audit audit =
        Audit.during(
            down.renamed(deployment.backbone(), now.backbone), now.backbone, now.addresses, tables);
    List<String> lacks =
        now.stores.lacks(
            rules.groups(avoided),
            Iterables.concat(rules.flows(), installer.edgeRules(deployment)),
            now.backbone.devices().values());
    for (String router : down.routers()) {
      problems.add(router + " is down or cut off, and its hosts have no service");
    }
    if (steering.isOverdue()) {
      problems.add("a switch has not confirmed its new buckets, so they are being sent again");
    }
    problems.addAll(lacks);
    problems.addAll(audit.faults());

    Verdict verdict = audit.verdict();
    if (down.isNone() && !rules.covered().isEmpty()) {
      // Walking every failure is slow, and was done for just these rules on just this network.
      boolean asPlanned = lacks.isEmpty() && now.backbone.equals(deployment.backbone());
      Resilience worst =
          asPlanned
              ? deployment.resilience()
              : Resilience.of(now.backbone, now.addresses, tables, rules, deployment.backbone());
      if (worst.audit().verdict().throughput() < verdict.throughput()) {
        verdict = worst.audit().verdict();
        status.worstFailure(worst.failure());
      }
    }
    boolean suspended = !rules.covers(down) && !rules.covers(avoided.plus(down));
    status
        .guaranteeHolds(
            !suspended
                && !steering.isOverdue()
                && servesAll(deployment, now.backbone, down)
                && verdict.guaranteeHolds())
        .suspended(suspended)
        .failures(down.failures(deployment.backbone().network()))
        .installedThroughput(verdict.throughput())
        .bottleneck(verdict.bottleneck())
        .pairs(audit.pairs())
        .pairsReached(audit.pairsReached())
        .notes(notes(deployment, now.backbone, down, avoided));
  }

  /** Whether every router that should have service has it, but for those that have failed. */
  private static boolean servesAll(Deployment deployment, Backbone live, Outage down) {
    Backbone planned = deployment.backbone();
    Set<DeviceId> accountedFor = new HashSet<>(live.devices().values());
    down.routers().forEach(router -> accountedFor.add(planned.device(router)));
    return accountedFor.containsAll(live.settings().routers().keySet())
        && accountedFor.containsAll(
            deployment.mandate().cables().stream()
                .map(cable -> cable.src().deviceId())
                .collect(toSet()));
  }

  private static List<String> notes(
      Deployment deployment, Backbone live, Outage down, Outage avoided) {
    List<String> notes = new ArrayList<>(deployment.proposal().notes());
    notes.removeAll(deployment.backbone().notes());
    notes.addAll(live.notes());
    if (!deployment.awaited().isEmpty()) {
      notes.add(
          "This plan was made after a failure that the last did not cover. A repair brings a new one.");
    } else if (down.isNone() && !live.equals(deployment.backbone())) {
      notes.add("The network or its configuration has changed since; twophase-apply plans afresh.");
    }
    if (!avoided.minus(down).isNone()) {
      notes.add(
          "Traffic returns to what was repaired once that has stayed up. Until a switch that was away has its rules again, no further failure is covered.");
    }
    return notes;
  }
}

package org.twophase.controller.install;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.host.HostService;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.edge.EdgePackets;
import org.twophase.controller.edge.Neighbours;
import org.twophase.controller.rules.EdgeRules;
import org.twophase.controller.rules.NumbersInUse;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.rules.TunnelRules;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Outage;

/**
 * Puts a deployment on the switches in place of the last one: make before break.
 *
 * <p>Each step compares what is wanted with what ONOS's stores hold and sends only the difference,
 * so any step can be repeated, and going back is installing the old deployment again. One thread at
 * a time may install, refill or withdraw; any may follow the hosts.
 */
public final class Installer {
  private final TunnelIntents intents;
  private final Groups groups;
  private final Flows flows;
  private final HostService hosts;
  private final EdgePackets edgePackets;
  private final Steering steering;
  private final Function<Deployment, Outage> down;

  /** The deployment whose groups the edge rules point at. */
  private @Nullable Deployment served;

  public Installer(
      TunnelIntents intents,
      Groups groups,
      Flows flows,
      HostService hosts,
      EdgePackets edgePackets,
      Steering steering,
      Function<Deployment, Outage> down) {
    this.steering = steering;
    this.down = down;
    this.intents = intents;
    this.groups = groups;
    this.flows = flows;
    this.hosts = hosts;
    this.edgePackets = edgePackets;
  }

  /** The deployment into which the edge sends traffic. */
  public Optional<Deployment> current() {
    return steering.deployment();
  }

  /** The same, for a request that makes no sense without one. */
  public Deployment required() {
    return current()
        .orElseThrow(
            () ->
                new TwoPhaseException(
                    "no plan is installed; twophase-plan shows one, and twophase-apply installs it"));
  }

  public NumbersInUse numbersInUse() {
    return NumbersInUse.of(intents.labels(), groups.ids());
  }

  /**
   * Installs a deployment and removes the one before it.
   *
   * @throws TwoPhaseException if a switch refuses or does not answer, after going back
   */
  public void install(Deployment next, Consumer<String> progress) throws InterruptedException {
    Deployment previous = current().orElse(null);
    try {
      make(next, progress);
    } catch (RuntimeException failure) {
      progress.accept("Going back, since " + failure.getMessage());
      throw new TwoPhaseException(failure.getMessage() + "; " + restore(previous), failure);
    }
    progress.accept("Removing what is no longer used");
    sweep();
  }

  /** Removes everything. */
  public void withdraw() throws InterruptedException {
    serve(null);
    steering.switchTo(null, down);
    sweep();
  }

  /**
   * Puts back whatever of the current deployment is missing, and removes what is left of others.
   */
  public void refill() throws InterruptedException {
    if (current().isPresent()) {
      make(current().get(), step -> {});
    }
    sweep();
  }

  /** Removes the tunnels and groups that the current deployment does not use. */
  private void sweep() throws InterruptedException {
    followHosts();
    Optional<Rules> rules = current().map(Deployment::rules);
    try {
      groups.keepOnly(
          rules.<List<GroupDescription>>map(each -> each.groups(Outage.none())).orElse(List.of()));
    } finally {
      intents.keepOnly(rules.<List<TunnelRules>>map(Rules::tunnels).orElse(List.of()));
    }
  }

  /** Brings the edge in line with the hosts that ONOS knows now. */
  public synchronized void followHosts() {
    serve(served);
  }

  private void make(Deployment next, Consumer<String> progress) throws InterruptedException {
    Rules rules = next.rules();
    progress.accept("Installing " + rules.tunnels().size() + " tunnels");
    groups.install(rules.failovers());
    intents.install(rules.tunnels());
    groups.install(rules.heads());
    flows.restore(rules.flows());
    // ONOS can miss a switch's refusal, and call the intent INSTALLED. Only a poll tells.
    flows.confirm(rules.flows(), Set.of());
    List<GroupDescription> splitters = rules.splitters(Outage.none());
    progress.accept("Installing the split for " + splitters.size() + " pairs");
    groups.addMissing(splitters);
    groups.change(() -> steering.switchTo(next, down), steering::sent);
    progress.accept("Sending traffic into the tunnels");
    Set<FlowRule> refused = serve(next);
    flows.confirm(edgeRules(next), refused);
  }

  private String restore(@Nullable Deployment previous) throws InterruptedException {
    try {
      if (previous == null) {
        withdraw();
        return "nothing is installed";
      }
      make(previous, step -> {});
      sweep();
      return "the previous plan stays in place";
    } catch (RuntimeException failure) {
      steering.switchTo(previous, down);
      serve(previous);
      return "going back is not complete either: " + failure.getMessage();
    }
  }

  /** Points the edge at a deployment, and gives the set in which refused rules will appear. */
  private synchronized Set<FlowRule> serve(@Nullable Deployment deployment) {
    served = deployment;
    if (deployment == null) {
      edgePackets.serve(null);
      return flows.send(List.of());
    }
    edgePackets.serve(new Neighbours(deployment.backbone(), addresses(deployment)));
    return flows.send(edgeRules(deployment));
  }

  /** The edge rules that a deployment calls for, given the hosts that ONOS knows now. */
  public List<FlowRule> edgeRules(Deployment deployment) {
    return EdgeRules.compile(deployment.backbone(), deployment.rules(), addresses(deployment));
  }

  private Addresses addresses(Deployment deployment) {
    return Addresses.of(deployment.backbone(), hosts.getHosts());
  }
}

package org.twophase.controller;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onosproject.app.ApplicationService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.edge.EdgePortService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.InstalledTunnel;
import org.twophase.api.Proposal;
import org.twophase.api.Reaction;
import org.twophase.api.Status;
import org.twophase.api.Trace;
import org.twophase.api.TwoPhaseException;
import org.twophase.api.TwoPhaseService;
import org.twophase.api.WhatIf;
import org.twophase.controller.config.Configuration;
import org.twophase.controller.edge.EdgePackets;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Flows;
import org.twophase.controller.install.Groups;
import org.twophase.controller.install.Installer;
import org.twophase.controller.install.Steering;
import org.twophase.controller.install.Stores;
import org.twophase.controller.install.TunnelIntents;
import org.twophase.controller.repair.Protector;
import org.twophase.controller.repair.Senses;
import org.twophase.controller.solve.ChildSolver;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Discovery;
import org.twophase.plan.Failure;

/** Wires the app's parts to ONOS's services, and offers them as the {@link TwoPhaseService}. */
@Component(immediate = true, service = TwoPhaseService.class)
public final class TwoPhaseManager implements TwoPhaseService {
  private static final Logger log = LoggerFactory.getLogger(TwoPhaseManager.class);

  @Reference private CoreService core;
  @Reference private ApplicationService applications;
  @Reference private NetworkConfigRegistry configs;
  @Reference private DeviceService devices;
  @Reference private LinkService links;
  @Reference private HostService hosts;
  @Reference private EdgePortService edgePorts;
  @Reference private IntentService intentService;
  @Reference private GroupService groupService;
  @Reference private FlowRuleService flowService;
  @Reference private PacketService packets;

  private Configuration configuration;
  private Supplier<Backbone> live;
  private EdgePackets edgePackets;
  private Installer installer;
  private Operations operations;
  private Steering steering;
  private Protector protector;
  private StatusReader statusReader;
  private Inspector inspector;
  private NetworkEvents events;
  private volatile boolean active;

  @Activate
  void activate() {
    ApplicationId app = core.registerApplication("org.twophase");
    configuration = new Configuration(configs, app);
    Discovery discovery = new Discovery(devices, links, configs);
    Senses senses = new Senses(devices, links);

    TunnelIntents intents = new TunnelIntents(intentService, devices, app);
    Groups groups = new Groups(groupService, devices, app);
    Flows flows = new Flows(flowService, devices, app);
    edgePackets = new EdgePackets(packets, edgePorts, app);
    steering = new Steering(groups);
    installer = new Installer(intents, groups, flows, hosts, edgePackets, steering, senses::outage);

    ChildSolver solver =
        new ChildSolver(requireNonNull(TwoPhaseManager.class.getResource("/solver.jar")));
    operations =
        new Operations(
            configuration::settings,
            new Proposer(discovery, solver, app, installer::numbersInUse),
            installer);
    protector = new Protector(senses, steering, operations);
    events = new NetworkEvents(devices, links, hosts, discovery, installer, protector);

    live =
        () ->
            Backbone.of(
                discovery.inventory(), operations.drains().applyTo(configuration.settings()));
    Supplier<Snapshot> snapshots =
        () -> {
          Backbone backbone = live.get();
          return new Snapshot(
              backbone, Addresses.of(backbone, hosts.getHosts()), new Stores(flows, groups));
        };
    statusReader = new StatusReader(snapshots, installer, steering, intents, senses);
    inspector = new Inspector(snapshots, intents, senses);

    // ONOS runs this when the operator deactivates the app, and not when ONOS itself stops.
    applications.registerDeactivateHook(app, () -> stop(true));
    active = true;
  }

  @Deactivate
  void deactivate() {
    stop(false);
  }

  private synchronized void stop(boolean withdraw) {
    if (!active) {
      return;
    }
    active = false;
    try {
      events.stop();
      protector.stop();
      operations.stop();
      if (withdraw) {
        installer.withdraw();
      }
    } catch (InterruptedException e) {
      log.warn("Interrupted while stopping; rules may be left on the switches");
      Thread.currentThread().interrupt();
    } finally {
      steering.close();
      edgePackets.close();
      configuration.close();
    }
  }

  @Override
  public CompletableFuture<Proposal> plan(Consumer<String> progress) {
    return operations.plan(progress);
  }

  @Override
  public CompletableFuture<Status> apply(Consumer<String> progress) {
    return operations.apply(progress).thenApply(done -> status());
  }

  @Override
  public CompletableFuture<Status> withdraw() {
    return operations.withdraw().thenApply(done -> status());
  }

  @Override
  public Status status() {
    List<String> problems = new ArrayList<>();
    operations.failure().ifPresent(problems::add);
    configuration
        .refusal()
        .ifPresent(why -> problems.add("the latest configuration was refused: " + why));
    return statusReader.read(operations.state(), problems);
  }

  @Override
  public Proposal installed() {
    return installer.required().proposal();
  }

  @Override
  public List<InstalledTunnel> tunnels() {
    return inspector.tunnels(installer.required());
  }

  @Override
  public Trace trace(String source, String destination) {
    return inspector.trace(source, destination);
  }

  @Override
  public Set<String> routers() {
    return live.get().network().routers();
  }

  @Override
  public Set<Failure> elements() {
    Deployment deployment = installer.required();
    return Sets.union(deployment.backbone().failures(), deployment.mandate().drains().elements())
        .immutableCopy();
  }

  @Override
  public WhatIf whatIf(Failure failure) {
    Deployment deployment = installer.required();
    return inspector.whatIf(deployment, known(failure, deployment));
  }

  @Override
  public CompletableFuture<Status> drain(Failure element, Consumer<String> progress) {
    return operations
        .drain(
            current -> current.mandate().drains().plus(known(element, current), current.backbone()),
            progress)
        .thenApply(done -> status());
  }

  @Override
  public CompletableFuture<Status> undrain(Failure element, Consumer<String> progress) {
    return operations
        .drain(current -> current.mandate().drains().minus(element), progress)
        .thenApply(done -> status());
  }

  @Override
  public List<Reaction> reactions() {
    return protector.reactions();
  }

  private static Failure known(Failure failure, Deployment deployment) {
    if (!deployment.backbone().failures().contains(failure)) {
      throw new TwoPhaseException(
          "the installed plan has no " + failure + " in use; press Tab for the names");
    }
    return failure;
  }
}

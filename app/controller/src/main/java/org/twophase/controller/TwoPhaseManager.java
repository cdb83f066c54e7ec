package org.twophase.controller;

import static java.util.Objects.requireNonNull;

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
import org.twophase.api.Status;
import org.twophase.api.Trace;
import org.twophase.api.TwoPhaseException;
import org.twophase.api.TwoPhaseService;
import org.twophase.controller.config.Configuration;
import org.twophase.controller.edge.EdgePackets;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Flows;
import org.twophase.controller.install.Groups;
import org.twophase.controller.install.Installer;
import org.twophase.controller.install.Stores;
import org.twophase.controller.install.TunnelIntents;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.solve.ChildSolver;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Discovery;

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
  private Inspector inspector;
  private NetworkEvents events;
  private volatile boolean active;

  @Activate
  void activate() {
    ApplicationId app = core.registerApplication("org.twophase");
    configuration = new Configuration(configs, app);
    Discovery discovery = new Discovery(devices, links, configs);
    live = () -> Backbone.of(discovery.inventory(), configuration.settings());

    Pipeline pipeline = new Pipeline(app);
    TunnelIntents intents = new TunnelIntents(intentService, devices, app);
    Groups groups = new Groups(groupService, devices, app);
    Flows flows = new Flows(flowService, devices, app);
    edgePackets = new EdgePackets(packets, edgePorts, app);
    installer = new Installer(pipeline, intents, groups, flows, hosts, edgePackets);

    ChildSolver solver =
        new ChildSolver(requireNonNull(TwoPhaseManager.class.getResource("/solver.jar")));
    operations =
        new Operations(
            new Proposer(discovery, live, solver, pipeline, installer::numbersInUse), installer);
    inspector =
        new Inspector(pipeline, live, () -> new Stores(flows, groups), hosts, installer, intents);
    events = new NetworkEvents(devices, links, hosts, discovery, installer, operations);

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
      operations.stop();
      if (withdraw) {
        installer.withdraw();
      }
    } catch (InterruptedException e) {
      log.warn("Interrupted while stopping; rules may be left on the switches");
      Thread.currentThread().interrupt();
    } finally {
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
    return inspector.status(operations.state(), problems);
  }

  @Override
  public Proposal installed() {
    return deployment().proposal();
  }

  @Override
  public List<InstalledTunnel> tunnels() {
    return inspector.tunnels(deployment());
  }

  @Override
  public Trace trace(String source, String destination) {
    return inspector.trace(source, destination);
  }

  @Override
  public Set<String> routers() {
    return live.get().network().routers();
  }

  private Deployment deployment() {
    return installer
        .current()
        .orElseThrow(
            () ->
                new TwoPhaseException(
                    "no plan is installed; twophase-plan shows one, and twophase-apply installs it"));
  }
}

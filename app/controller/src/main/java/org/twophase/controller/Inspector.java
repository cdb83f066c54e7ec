package org.twophase.controller;

import static java.util.stream.Collectors.toList;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.onlab.packet.Ip4Address;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentState;
import org.twophase.api.InstalledTunnel;
import org.twophase.api.Status;
import org.twophase.api.Trace;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Installer;
import org.twophase.controller.install.Stores;
import org.twophase.controller.install.TunnelIntents;
import org.twophase.controller.rules.EdgeRules;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.rules.TunnelRules;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.trace.Audit;
import org.twophase.controller.trace.Walker;

/** Answers questions about what is installed. It trusts ONOS's stores, and never the plan. */
final class Inspector {
  private final Pipeline pipeline;
  private final Supplier<Backbone> live;
  private final Supplier<Stores> stores;
  private final HostService hosts;
  private final Installer installer;
  private final TunnelIntents intents;

  Inspector(
      Pipeline pipeline,
      Supplier<Backbone> live,
      Supplier<Stores> stores,
      HostService hosts,
      Installer installer,
      TunnelIntents intents) {
    this.pipeline = pipeline;
    this.live = live;
    this.stores = stores;
    this.hosts = hosts;
    this.installer = installer;
    this.intents = intents;
  }

  /** The status, with the problems that the caller knows of listed first. */
  Status status(Status.State state, List<String> knownProblems) {
    Status.Builder status = Status.builder(state);
    List<String> problems = new ArrayList<>(knownProblems);
    Optional<Deployment> current = installer.current();
    current.ifPresent(
        deployment ->
            status
                .installed(deployment.proposal())
                .intentsInstalled(countInstalled(deployment, problems)));
    try {
      Backbone backbone = live.get();
      status.notes(backbone.notes());
      backbone.missing().forEach(router -> problems.add("router " + router + " is not connected"));
      current.ifPresent(deployment -> audit(deployment, backbone, status, problems));
    } catch (TwoPhaseException e) {
      problems.add(e.getMessage());
    }
    if (state == Status.State.IDLE || state == Status.State.INSTALLED) {
      intents
          .strays(current.<List<TunnelRules>>map(each -> each.rules().tunnels()).orElse(List.of()))
          .forEach(key -> problems.add("intent " + key + " is left from another plan"));
    }
    return status.problems(problems).build();
  }

  List<InstalledTunnel> tunnels(Deployment deployment) {
    return deployment.rules().tunnels().stream()
        .map(
            each ->
                InstalledTunnel.of(
                    each.tunnel(),
                    deployment
                        .proposal()
                        .plan()
                        .bandwidthMbps(each.tunnel(), deployment.proposal().network()),
                    each.label(),
                    each.key(),
                    intents.state(each)))
        .collect(toList());
  }

  Trace trace(String source, String destination) {
    Backbone backbone = live.get();
    Addresses addresses = Addresses.of(backbone, hosts.getHosts());
    String ingress = router(source, backbone, addresses);
    String egress = router(destination, backbone, addresses);
    Ip4Address address =
        address(destination, backbone)
            .or(() -> addresses.samples(egress).stream().findFirst())
            .orElseThrow(
                () ->
                    new TwoPhaseException(
                        egress + " has no prefix and no known host, so nothing is routed to it"));
    return new Walker(backbone, addresses, stores.get().confirmed(List.of()))
        .trace(ingress, address);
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
      Deployment deployment, Backbone backbone, Status.Builder status, List<String> problems) {
    Stores stored = stores.get();
    Addresses addresses = Addresses.of(backbone, hosts.getHosts());
    List<FlowRule> imagined =
        EdgeRules.forStandIns(
            pipeline, deployment.backbone(), deployment.rules(), addresses.standIns(backbone));
    Audit audit = Audit.of(backbone, addresses, stored.confirmed(imagined));
    problems.addAll(stored.lacks(deployment.rules(), installer.edgeRules(deployment)));
    problems.addAll(audit.faults());
    List<String> notes = new ArrayList<>(deployment.proposal().notes());
    notes.removeAll(deployment.backbone().notes());
    notes.addAll(backbone.notes());
    if (!backbone.equals(deployment.backbone())) {
      notes.add("The network or its configuration has changed since; twophase-apply plans afresh.");
    }
    boolean whole =
        backbone.missing().isEmpty()
            && backbone
                .devices()
                .values()
                .containsAll(
                    deployment.backbone().edgeRouters().stream()
                        .map(deployment.backbone()::device)
                        .collect(toList()));
    status
        .guaranteeHolds(whole && audit.verdict().guaranteeHolds())
        .installedThroughput(audit.verdict().throughput())
        .bottleneck(audit.verdict().bottleneck())
        .pairs(audit.pairs())
        .pairsReached(audit.pairsReached())
        .notes(notes);
  }

  private static String router(String text, Backbone backbone, Addresses addresses) {
    Optional<Ip4Address> address = address(text, backbone);
    if (address.isPresent()) {
      return addresses
          .routerOf(address.get())
          .orElseThrow(() -> new TwoPhaseException("no router has a prefix or a host for " + text));
    }
    return backbone.network().routers().stream()
        .filter(router -> router.equals(text) || backbone.device(router).toString().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new TwoPhaseException(
                    "no connected router is called "
                        + text
                        + "; give a name, a device id or an IPv4 address"));
  }

  /** The address that the text spells, unless it is a router's name. */
  private static Optional<Ip4Address> address(String text, Backbone backbone) {
    return !backbone.network().routers().contains(text)
            && !text.contains(":")
            && InetAddresses.isInetAddress(text)
        ? Optional.of(Ip4Address.valueOf(text))
        : Optional.empty();
  }
}

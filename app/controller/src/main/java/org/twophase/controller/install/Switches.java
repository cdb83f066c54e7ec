package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Streams;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.OpticalConnectivityIntent;
import org.twophase.controller.rules.NumbersInUse;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.rules.TunnelRules;
import org.twophase.controller.topology.Lightpath;

/** ONOS's stores of what is on the switches. Any node reads them, and the leader writes. */
public final class Switches {
  final ApplicationId app;
  final DeviceService devices;
  final FlowRuleService flows;
  final GroupService groups;
  final IntentService intents;
  final Lighting lighting;

  public Switches(
      ApplicationId app,
      DeviceService devices,
      FlowRuleService flows,
      GroupService groups,
      IntentService intents,
      Lighting lighting) {
    this.lighting = lighting;
    this.app = app;
    this.devices = devices;
    this.flows = flows;
    this.groups = groups;
    this.intents = intents;
  }

  public Stores stores() {
    return new Stores(allFlows(), allGroups());
  }

  /** The state of a tunnel's intent; empty if ONOS has none. */
  public Optional<IntentState> state(TunnelRules tunnel) {
    return Optional.ofNullable(intents.getIntentState(key(tunnel)));
  }

  /** The same for a circuit's. */
  public Optional<IntentState> state(Lightpath path) {
    return Optional.ofNullable(intents.getIntentState(Key.of(path.key(), app)));
  }

  /** The keys of our intents other than a deployment's. */
  public List<String> strays(Optional<Deployment> deployment) {
    return Streams.concat(
            intentsBut(
                deployment.<List<TunnelRules>>map(each -> each.rules().tunnels()).orElse(List.of()))
                .stream(),
            circuitsBut(deployment.map(Deployment::lightpaths).orElse(Set.of())).stream())
        .map(intent -> intent.key().toString())
        .collect(toList());
  }

  /** Whether ONOS knows of no tunnel, as after all its nodes were down at once. */
  public boolean knowsNoTunnel() {
    return intentsBut(List.of()).isEmpty();
  }

  /** The labels and group ids that ONOS knows to be taken, and those that a deployment has. */
  public NumbersInUse numbersInUse(Optional<Deployment> installed) {
    Map<String, Integer> labels = new HashMap<>();
    for (FlowRuleIntent intent : intentsBut(List.of())) {
      Pipeline.tunnelLabel(intent.flowRules().iterator().next())
          .ifPresent(label -> labels.put(intent.key().toString(), label));
    }
    Map<String, Integer> ids = new HashMap<>();
    for (Group group : allGroups()) {
      boolean ours = app.equals(group.appId());
      ids.put(ours ? Pipeline.key(group) : "other:" + group.id(), group.id().id());
    }
    return NumbersInUse.of(labels, ids)
        .and(installed.map(each -> NumbersInUse.by(each.rules())).orElse(NumbersInUse.none()));
  }

  /** Every application's groups, on all switches. */
  public List<Group> allGroups() {
    return Streams.stream(devices.getDevices())
        .flatMap(device -> Streams.stream(groups.getGroups(device.id())))
        .collect(toList());
  }

  /** Every application's rules, on the switches that are connected. */
  List<FlowEntry> allFlows() {
    return Streams.stream(devices.getAvailableDevices())
        .flatMap(device -> Streams.stream(flows.getFlowEntries(device.id())))
        .collect(toList());
  }

  List<FlowRuleIntent> intentsBut(List<TunnelRules> tunnels) {
    Set<Key> kept = tunnels.stream().map(this::key).collect(toSet());
    return Streams.stream(intents.getIntents())
        .filter(intent -> intent instanceof FlowRuleIntent && intent.appId().equals(app))
        .filter(intent -> !kept.contains(intent.key()))
        .map(FlowRuleIntent.class::cast)
        .collect(toList());
  }

  List<OpticalConnectivityIntent> circuitsBut(Set<Lightpath> paths) {
    Set<String> kept = paths.stream().map(Lightpath::key).collect(toSet());
    return Streams.stream(intents.getIntents())
        .filter(intent -> intent instanceof OpticalConnectivityIntent && intent.appId().equals(app))
        .filter(intent -> !kept.contains(intent.key().toString()))
        .map(OpticalConnectivityIntent.class::cast)
        .collect(toList());
  }

  Key key(TunnelRules tunnel) {
    return Key.of(tunnel.key(), app);
  }

  boolean areConnected(Collection<FlowRule> rules) {
    return rules.stream().map(FlowRule::deviceId).allMatch(devices::isAvailable);
  }
}

package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.PathIntent;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.rules.TunnelRules;

/** The app's intents: one for each tunnel. */
public final class TunnelIntents {
  private final IntentService intents;
  private final DeviceService devices;
  private final ApplicationId app;

  public TunnelIntents(IntentService intents, DeviceService devices, ApplicationId app) {
    this.devices = devices;
    this.intents = intents;
    this.app = app;
  }

  /** The state of a tunnel's intent; empty if ONOS has none. */
  public Optional<IntentState> state(TunnelRules tunnel) {
    return Optional.ofNullable(intents.getIntentState(key(tunnel)));
  }

  Map<String, Integer> labels() {
    Map<String, Integer> labels = new HashMap<>();
    for (FlowRuleIntent intent : ours()) {
      Pipeline.tunnelLabel(intent.flowRules().iterator().next())
          .ifPresent(label -> labels.put(intent.key().toString(), label));
    }
    return labels;
  }

  /** Installs the tunnels that are not there already, and waits for them. */
  void install(List<TunnelRules> tunnels) throws InterruptedException {
    List<FlowRuleIntent> submitted = new ArrayList<>();
    for (TunnelRules tunnel : tunnels) {
      if (!isInstalled(tunnel)) {
        // No resources: ONOS would answer a link's failure by installing the same rules again.
        FlowRuleIntent intent =
            new FlowRuleIntent(
                app,
                key(tunnel),
                tunnel.flows(),
                List.of(),
                PathIntent.ProtectionType.PRIMARY,
                null);
        intents.submit(intent);
        submitted.add(intent);
      }
    }
    Waiting.untilDone(submitted, this::pendingInstall);
  }

  /** The keys of our intents other than those of these tunnels. */
  public List<String> strays(List<TunnelRules> tunnels) {
    return allBut(tunnels).stream().map(intent -> intent.key().toString()).collect(toList());
  }

  /**
   * Withdraws and purges every intent but those of these tunnels. One that crosses a disconnected
   * switch ends up CORRUPT, and stays until that switch is back.
   */
  void keepOnly(List<TunnelRules> tunnels) throws InterruptedException {
    List<FlowRuleIntent> stale = allBut(tunnels);
    stale.forEach(intents::withdraw);
    stale.removeIf(
        intent ->
            !intent.flowRules().stream().map(FlowRule::deviceId).allMatch(devices::isAvailable));
    Waiting.untilDone(stale, intent -> pendingUnless(intent, IntentState.WITHDRAWN));
    stale.forEach(intents::purge);
    Waiting.untilDone(
        stale,
        intent ->
            Optional.ofNullable(intents.getIntent(intent.key()))
                .map(left -> "intent " + left.key() + " is not purged"));
  }

  private boolean isInstalled(TunnelRules tunnel) {
    Intent intent = intents.getIntent(key(tunnel));
    if (!(intent instanceof FlowRuleIntent)
        || !state(tunnel).equals(Optional.of(IntentState.INSTALLED))) {
      return false;
    }
    List<FlowRule> flows = List.copyOf(((FlowRuleIntent) intent).flowRules());
    return flows.size() == tunnel.flows().size()
        && Streams.zip(flows.stream(), tunnel.flows().stream(), FlowRule::exactMatch)
            .allMatch(same -> same);
  }

  private Optional<String> pendingInstall(FlowRuleIntent intent) {
    if (!intent.equals(intents.getIntent(intent.key()))) {
      return Optional.of("ONOS has not taken up intent " + intent.key());
    }
    IntentState state = intents.getIntentState(intent.key());
    if (state == IntentState.FAILED || state == IntentState.CORRUPT) {
      throw new TwoPhaseException("a switch refused a rule of tunnel " + intent.key());
    }
    return pendingUnless(intent, IntentState.INSTALLED);
  }

  private Optional<String> pendingUnless(Intent intent, IntentState wanted) {
    return Optional.ofNullable(intents.getIntentState(intent.key()))
        .filter(state -> state != wanted)
        .map(state -> "intent " + intent.key() + " is " + state);
  }

  private List<FlowRuleIntent> allBut(List<TunnelRules> tunnels) {
    Set<Key> kept = tunnels.stream().map(this::key).collect(toSet());
    List<FlowRuleIntent> others = ours();
    others.removeIf(intent -> kept.contains(intent.key()));
    return others;
  }

  private List<FlowRuleIntent> ours() {
    return Streams.stream(intents.getIntents())
        .filter(intent -> intent instanceof FlowRuleIntent && intent.appId().equals(app))
        .map(FlowRuleIntent.class::cast)
        .collect(toList());
  }

  private Key key(TunnelRules tunnel) {
    return Key.of(tunnel.key(), app);
  }
}

package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.PathIntent;
import org.twophase.controller.rules.TunnelRules;

/** Installs and removes the tunnels: one intent each. */
final class TunnelIntents {
  private final Switches switches;
  private final Intents intents;

  TunnelIntents(Switches switches, Fence fence, Waiting waiting) {
    this.switches = switches;
    this.intents = new Intents(switches.intents, fence, waiting);
  }

  /**
   * Installs the tunnels that are not there already, and waits for them. One that crosses a
   * disconnected switch would only fail, and is left until that switch is back.
   */
  void install(List<TunnelRules> tunnels) throws InterruptedException {
    List<FlowRuleIntent> missing =
        tunnels.stream()
            .filter(tunnel -> !isInstalled(tunnel) && switches.areConnected(tunnel.flows()))
            .map(this::intent)
            .collect(toList());
    intents.install(missing, this::areConnected, "a switch refused a rule of tunnel ");
  }

  /** Removes every intent but those of these tunnels. */
  void keepOnly(List<TunnelRules> tunnels) throws InterruptedException {
    intents.remove(switches.intentsBut(tunnels), this::areConnected);
  }

  private boolean areConnected(FlowRuleIntent intent) {
    return switches.areConnected(intent.flowRules());
  }

  /** It has no resources: ONOS would answer a link's failure by installing the same rules again. */
  private FlowRuleIntent intent(TunnelRules tunnel) {
    return new FlowRuleIntent(
        switches.app,
        switches.key(tunnel),
        tunnel.flows(),
        // ONOS cannot serialise the JDK's own immutable lists for another node.
        ImmutableList.of(),
        PathIntent.ProtectionType.PRIMARY,
        null);
  }

  private boolean isInstalled(TunnelRules tunnel) {
    Intent intent = switches.intents.getIntent(switches.key(tunnel));
    if (!(intent instanceof FlowRuleIntent)
        || !switches.state(tunnel).equals(Optional.of(IntentState.INSTALLED))) {
      return false;
    }
    List<FlowRule> flows = List.copyOf(((FlowRuleIntent) intent).flowRules());
    return flows.size() == tunnel.flows().size()
        && Streams.zip(flows.stream(), tunnel.flows().stream(), FlowRule::exactMatch)
            .allMatch(same -> same);
  }
}

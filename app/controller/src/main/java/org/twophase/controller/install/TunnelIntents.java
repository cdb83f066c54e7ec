package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.PathIntent;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.rules.TunnelRules;

/** Installs and removes the app's intents: one for each tunnel. */
final class TunnelIntents {
  private final Switches switches;
  private final IntentService intents;
  private final Fence fence;
  private final Waiting waiting;

  TunnelIntents(Switches switches, Fence fence, Waiting waiting) {
    this.switches = switches;
    this.intents = switches.intents;
    this.fence = fence;
    this.waiting = waiting;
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
    Consumer<FlowRuleIntent> submit = fenced(intents::submit);
    missing.forEach(submit);
    waiting.untilDone(missing, this::pendingInstall, submit);
  }

  /**
   * Withdraws and purges every intent but those of these tunnels. One that crosses a disconnected
   * switch ends up CORRUPT, and stays until that switch is back.
   */
  void keepOnly(List<TunnelRules> tunnels) throws InterruptedException {
    List<FlowRuleIntent> stale = switches.intentsBut(tunnels);
    Consumer<FlowRuleIntent> withdraw = fenced(intents::withdraw);
    stale.forEach(withdraw);
    waiting.untilDone(
        stale,
        intent ->
            pendingUnless(intent, IntentState.WITHDRAWN)
                .filter(lack -> switches.areConnected(intent.flowRules())),
        withdraw);
    stale.removeIf(intent -> pendingUnless(intent, IntentState.WITHDRAWN).isPresent());
    Consumer<FlowRuleIntent> purge = fenced(intents::purge);
    stale.forEach(purge);
    waiting.untilDone(
        stale,
        intent ->
            Optional.ofNullable(intents.getIntent(intent.key()))
                .map(left -> "intent " + left.key() + " is not purged"),
        purge);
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
    Intent intent = intents.getIntent(switches.key(tunnel));
    if (!(intent instanceof FlowRuleIntent)
        || !switches.state(tunnel).equals(Optional.of(IntentState.INSTALLED))) {
      return false;
    }
    List<FlowRule> flows = List.copyOf(((FlowRuleIntent) intent).flowRules());
    return flows.size() == tunnel.flows().size()
        && Streams.zip(flows.stream(), tunnel.flows().stream(), FlowRule::exactMatch)
            .allMatch(same -> same);
  }

  private Optional<String> pendingInstall(FlowRuleIntent intent) {
    if (!switches.areConnected(intent.flowRules())) {
      return Optional.empty();
    }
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

  private Consumer<FlowRuleIntent> fenced(Consumer<Intent> write) {
    return intent -> {
      fence.check();
      write.accept(intent);
    };
  }
}

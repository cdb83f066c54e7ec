package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.rules.Pipeline;

/** The app's flow rules outside the tunnels, which are the intents' business. */
public final class Flows {
  private final FlowRuleService flows;
  private final DeviceService devices;
  private final ApplicationId app;

  public Flows(FlowRuleService flows, DeviceService devices, ApplicationId app) {
    this.flows = flows;
    this.devices = devices;
    this.app = app;
  }

  /** Every application's rules, on the switches that are connected. */
  List<FlowEntry> all() {
    return Streams.stream(devices.getAvailableDevices())
        .flatMap(device -> Streams.stream(flows.getFlowEntries(device.id())))
        .collect(toList());
  }

  /**
   * Sends what makes the edge rules these and no others.
   *
   * @return a set that comes to hold the rules that switches refuse
   */
  Set<FlowRule> send(Collection<FlowRule> wanted) {
    Map<FlowRule, FlowEntry> stored = byMatch(all());
    FlowRuleOperations.Builder changes = FlowRuleOperations.builder();
    for (FlowRule rule : wanted) {
      if (isToSend(rule, stored.get(rule))) {
        changes.add(rule);
      }
    }
    Set<FlowRule> kept = new HashSet<>(wanted);
    for (FlowEntry entry : stored.values()) {
      if (entry.appId() == app.id()
          && Pipeline.tunnelLabel(entry).isEmpty()
          && !kept.contains(entry)
          && !isLeaving(entry)) {
        changes.remove(entry);
      }
    }
    Set<FlowRule> refused = ConcurrentHashMap.newKeySet();
    flows.apply(
        changes.build(
            new FlowRuleOperationsContext() {
              @Override
              public void onError(FlowRuleOperations failed) {
                failed.stages().forEach(stage -> stage.forEach(op -> refused.add(op.rule())));
              }
            }));
    return refused;
  }

  /** Puts back tunnels' rules that were purged or removed, which their intents do not notice. */
  void restore(List<FlowRule> wanted) {
    Map<FlowRule, FlowEntry> stored = byMatch(all());
    flows.applyFlowRules(
        wanted.stream().filter(rule -> isToSend(rule, stored.get(rule))).toArray(FlowRule[]::new));
  }

  /** Waits until these rules are on their switches. */
  void confirm(Iterable<FlowRule> wanted, Set<FlowRule> refused) throws InterruptedException {
    ListMultimap<DeviceId, FlowRule> byDevice = Multimaps.index(wanted, FlowRule::deviceId);
    Waiting.untilDone(
        Sets.filter(byDevice.keySet(), devices::isAvailable),
        device -> {
          for (FlowRule rule : refused) {
            if (byDevice.containsEntry(device, rule)) {
              throw new TwoPhaseException(device + " refused " + describe(rule));
            }
          }
          Map<FlowRule, FlowEntry> stored = byMatch(flows.getFlowEntries(device));
          return byDevice.get(device).stream()
              .flatMap(rule -> lack(rule, Optional.ofNullable(stored.get(rule))).stream())
              .findFirst();
        });
  }

  /** ONOS takes two rules for equal when switch, table, priority and match are. */
  static Map<FlowRule, FlowEntry> byMatch(Iterable<FlowEntry> entries) {
    Map<FlowRule, FlowEntry> byMatch = new HashMap<>();
    entries.forEach(entry -> byMatch.put(entry, entry));
    return byMatch;
  }

  /** What keeps a rule from being confirmed by its switch, if anything does. */
  static Optional<String> lack(FlowRule wanted, Optional<FlowEntry> stored) {
    Optional<String> state =
        stored.isEmpty()
            ? Optional.of("missing")
            : stored.map(FlowEntry::state).filter(s -> s != FlowEntryState.ADDED).map(Enum::name);
    return state.map(text -> describe(wanted) + " on " + wanted.deviceId() + " is " + text);
  }

  private boolean isToSend(FlowRule rule, @Nullable FlowEntry entry) {
    return devices.isAvailable(rule.deviceId())
        && (entry == null || isLeaving(entry) || !entry.treatment().equals(rule.treatment()));
  }

  private static boolean isLeaving(FlowEntry entry) {
    return entry.state() == FlowEntryState.PENDING_REMOVE
        || entry.state() == FlowEntryState.REMOVED;
  }

  private static String describe(FlowRule rule) {
    return "the rule " + rule.selector().criteria() + " in table " + rule.tableId();
  }
}

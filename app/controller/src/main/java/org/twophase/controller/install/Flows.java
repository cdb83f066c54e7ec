package org.twophase.controller.install;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.twophase.api.TwoPhaseException;

/** Installs and removes the app's flow rules, and mends those that belong to its intents. */
final class Flows {
  private static final Comparator<FlowRule> BY_PRIORITY = comparingInt(FlowRule::priority);

  private final Switches switches;
  private final Fence fence;
  private final Waiting waiting;

  /** The rules that a switch has refused since they were last sent. */
  private final Set<FlowRule> refused = ConcurrentHashMap.newKeySet();

  Flows(Switches switches, Fence fence, Waiting waiting) {
    this.switches = switches;
    this.fence = fence;
    this.waiting = waiting;
  }

  /**
   * Sends those of these rules that ONOS does not have, the highest priority first, so that no
   * short prefix catches a longer one's packets meanwhile.
   */
  void add(Collection<FlowRule> wanted) {
    Map<FlowRule, FlowEntry> stored =
        stored(wanted.stream().map(FlowRule::deviceId).collect(toSet()));
    List<FlowRule> missing =
        wanted.stream()
            .filter(rule -> isToSend(rule, stored.get(rule)))
            .sorted(BY_PRIORITY.reversed())
            .collect(toList());
    missing.forEach(refused::remove);
    FlowRuleOperations.Builder changes = FlowRuleOperations.builder();
    missing.forEach(changes::add);
    var unused = apply(changes);
  }

  /** Removes these rules, the lowest priority first. */
  void remove(Collection<? extends FlowRule> unwanted) {
    FlowRuleOperations.Builder changes = FlowRuleOperations.builder();
    unwanted.stream().sorted(BY_PRIORITY).forEach(changes::remove);
    var unused = apply(changes);
  }

  /** Removes every rule of ours but these, from the switches that are connected. */
  void keepOnly(Collection<FlowRule> wanted, Predicate<FlowRule> among) {
    Set<FlowRule> kept = new HashSet<>(wanted);
    refused.retainAll(kept);
    remove(
        switches.allFlows().stream()
            .filter(entry -> entry.appId() == switches.app.id() && among.test(entry))
            .filter(entry -> !kept.contains(entry) && !isLeaving(entry))
            .collect(toList()));
  }

  /**
   * Removes rules that ONOS has forgotten. It removes only what it knows, so they are added first.
   */
  void removeForgotten(Collection<FlowRule> all) throws InterruptedException {
    List<FlowRule> unwanted =
        all.stream()
            .filter(rule -> switches.devices.isAvailable(rule.deviceId()))
            .collect(toList());
    FlowRuleOperations.Builder changes = FlowRuleOperations.builder();
    unwanted.forEach(changes::add);
    changes.newStage();
    unwanted.forEach(changes::remove);
    waiting.untilDone(
        List.of(apply(changes)),
        each ->
            each.isDone() ? Optional.empty() : Optional.of("an old plan's rules are not removed"),
        each -> {});
  }

  /** Waits until the connected switches have these rules, which may change meanwhile. */
  void confirm(Supplier<Collection<FlowRule>> wanted) throws InterruptedException {

    Supplier<ListMultimap<DeviceId, FlowRule>> byDevice =
        Suppliers.memoizeWithExpiration(
            () -> Multimaps.index(wanted.get(), FlowRule::deviceId), 1, TimeUnit.SECONDS);
    waiting.untilDone(
        byDevice.get().keySet(),
        device ->
            switches.devices.isAvailable(device)
                ? firstLack(device, byDevice.get().get(device))
                : Optional.empty(),
        device -> add(byDevice.get().get(device)));
  }

  private Optional<String> firstLack(DeviceId device, List<FlowRule> wanted) {
    Map<FlowRule, FlowEntry> stored = stored(Set.of(device));
    for (FlowRule rule : wanted) {
      Optional<String> lack = lack(rule, Optional.ofNullable(stored.get(rule)));
      if (lack.isPresent()) {
        // ONOS reports the same error for a switch that is between two of its nodes, but then
        // stores nothing.
        if (refused.remove(rule) && stored.containsKey(rule)) {
          throw new TwoPhaseException(device + " refused " + describe(rule));
        }
        return lack;
      }
    }
    return Optional.empty();
  }

  private Map<FlowRule, FlowEntry> stored(Set<DeviceId> devices) {
    return byMatch(
        Iterables.concat(
            devices.stream()
                .filter(switches.devices::isAvailable)
                .map(switches.flows::getFlowEntries)
                .collect(toList())));
  }

  /** Sends changes, and gives what completes once the switches have taken or refused them. */
  private CompletableFuture<Boolean> apply(FlowRuleOperations.Builder changes) {
    fence.check();
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    switches.flows.apply(
        changes.build(
            new FlowRuleOperationsContext() {
              @Override
              public void onSuccess(FlowRuleOperations all) {
                done.complete(true);
              }

              @Override
              public void onError(FlowRuleOperations failed) {
                failed.stages().forEach(stage -> stage.forEach(op -> refused.add(op.rule())));
                done.complete(false);
              }
            }));
    return done;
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
    return switches.devices.isAvailable(rule.deviceId())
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

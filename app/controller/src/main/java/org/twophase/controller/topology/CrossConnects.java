package org.twophase.controller.topology;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.ChannelSpacing;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.OchSignal;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.OchSignalCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.L0ModificationInstruction.ModOchSignalInstruction;

/** The rules of the optical switches: what they take up, and where they lead the light. */
final class CrossConnects {
  private static final long CHANNEL_HZ = ChannelSpacing.CHL_50GHZ.frequency().asHz();

  private final List<FlowEntry> rules;
  private final ListMultimap<ConnectPoint, FlowEntry> confirmed = ArrayListMultimap.create();

  CrossConnects(List<FlowEntry> entries) {
    rules =
        entries.stream()
            .filter(rule -> input(rule).isPresent() && output(rule).isPresent())
            .filter(rule -> rule.state() != FlowEntry.FlowEntryState.PENDING_REMOVE)
            .collect(toList());
    rules.stream()
        .filter(rule -> rule.state() == FlowEntry.FlowEntryState.ADDED)
        .sorted(comparingInt(FlowEntry::priority).reversed())
        .forEach(rule -> confirmed.put(input(rule).orElseThrow(), rule));
  }

  /** Each port and channel that some rule uses, confirmed or not. */
  Set<Lightpath.Claim> claims(Set<ConnectPoint> dropPorts) {
    Set<Lightpath.Claim> claims = new HashSet<>();
    for (FlowEntry rule : rules) {
      Optional<OchSignal> arriving = matched(rule);
      claim(input(rule).orElseThrow(), arriving, dropPorts, claims);
      claim(output(rule).orElseThrow(), tuned(rule).or(() -> arriving), dropPorts, claims);
    }
    return claims;
  }

  /**
   * The light paths that the confirmed rules make in both directions.
   *
   * @param drops each from a router to its optical switch
   * @param fibres those that are up, in each direction
   */
  Set<Lightpath> walk(Set<LinkKey> drops, Set<LinkKey> fibres) {
    Map<ConnectPoint, LinkKey> dropsByPort = new HashMap<>();
    drops.forEach(drop -> dropsByPort.put(drop.dst(), drop));
    Map<ConnectPoint, LinkKey> fibresByExit = new HashMap<>();
    fibres.forEach(fibre -> fibresByExit.put(fibre.src(), fibre));
    Multiset<Lightpath> found = HashMultiset.create();
    drops.forEach(drop -> follow(drop, dropsByPort, fibresByExit).ifPresent(found::add));
    return found.elementSet().stream().filter(path -> found.count(path) == 2).collect(toSet());
  }

  private Optional<Lightpath> follow(
      LinkKey drop, Map<ConnectPoint, LinkKey> drops, Map<ConnectPoint, LinkKey> fibres) {
    List<LinkKey> taken = new ArrayList<>();
    List<Integer> channels = new ArrayList<>();
    ConnectPoint port = drop.dst();
    Optional<OchSignal> light = Optional.empty();
    while (true) {
      Optional<OchSignal> arriving = light;
      Optional<FlowEntry> rule =
          confirmed.get(port).stream()
              .filter(each -> matched(each).isEmpty() || matched(each).equals(arriving))
              .findFirst();
      if (rule.isEmpty()) {
        return Optional.empty();
      }
      ConnectPoint exit = output(rule.get()).orElseThrow();
      if (drops.containsKey(exit)) {
        return Optional.of(Lightpath.of(drop, taken, channels, drops.get(exit)));
      }
      light = tuned(rule.get()).or(() -> arriving);
      LinkKey fibre = fibres.get(exit);
      if (fibre == null || light.isEmpty() || taken.contains(fibre)) {
        return Optional.empty();
      }
      taken.add(fibre);
      channels.add((int) Math.round(offsetHz(light.get()) / (double) CHANNEL_HZ));
      port = fibre.dst();
    }
  }

  /** Another application's signal may be wider than a channel, or lie between two. */
  private static void claim(
      ConnectPoint port,
      Optional<OchSignal> signal,
      Set<ConnectPoint> dropPorts,
      Set<Lightpath.Claim> claims) {
    if (signal.isEmpty() || dropPorts.contains(port)) {
      claims.add(Lightpath.Claim.whole(port));
      return;
    }
    long centre = offsetHz(signal.get());
    long reach = (signal.get().slotWidth().asHz() + CHANNEL_HZ) / 2;
    for (long channel = Math.floorDiv(centre - reach, CHANNEL_HZ) + 1;
        channel * CHANNEL_HZ < centre + reach;
        channel++) {
      claims.add(Lightpath.Claim.of(port, (int) channel));
    }
  }

  private static long offsetHz(OchSignal signal) {
    return signal.channelSpacing().frequency().asHz() * signal.spacingMultiplier();
  }

  private static Optional<ConnectPoint> input(FlowEntry rule) {
    return Optional.ofNullable((PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT))
        .map(match -> new ConnectPoint(rule.deviceId(), match.port()));
  }

  private static Optional<ConnectPoint> output(FlowEntry rule) {
    return action(rule, OutputInstruction.class)
        .map(out -> new ConnectPoint(rule.deviceId(), out.port()));
  }

  private static Optional<OchSignal> matched(FlowEntry rule) {
    return Optional.ofNullable(
            (OchSignalCriterion) rule.selector().getCriterion(Criterion.Type.OCH_SIGID))
        .map(OchSignalCriterion::lambda);
  }

  private static Optional<OchSignal> tuned(FlowEntry rule) {
    return action(rule, ModOchSignalInstruction.class).map(ModOchSignalInstruction::lambda);
  }

  private static <T> Optional<T> action(FlowEntry rule, Class<T> type) {
    return rule.treatment().allInstructions().stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}

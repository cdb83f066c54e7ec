package org.twophase.command.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmMplsLabel;
import org.projectfloodlight.openflow.types.U32;
import org.twophase.switches.Tables;

/**
 * Reads the simulated switches' own tables, and asks neither the app nor ONOS.
 *
 * <p>Two installations of one plan may differ in their labels and group ids. So a group is spelt
 * out where it is used, and a label is named after the rules that match it.
 */
final class Forwarding {
  /** Rules of one label may push another, as deep as the stack goes. */
  private static final int STACK_DEPTH = 3;

  private final Map<String, Tables> switches;
  private final ListMultimap<U32, Map.Entry<String, OFFlowStatsEntry>> rulesByLabel =
      ArrayListMultimap.create();
  private Map<U32, String> labelNames = Map.of();

  Forwarding(Map<String, Tables> switches) {
    this.switches = switches;
    switches.forEach(
        (name, tables) -> {
          for (OFFlowStatsEntry rule : tables.rules()) {
            U32 label = rule.getMatch().get(MatchField.MPLS_LABEL);
            if (label != null) {
              rulesByLabel.put(label, Map.entry(name, rule));
            }
          }
        });
    for (int round = 0; round < STACK_DEPTH; round++) {
      labelNames = ImmutableMap.copyOf(Maps.transformValues(rulesByLabel.asMap(), this::name));
    }
  }

  /** A line for each rule and each group, sorted. A stray one adds a line, even if it is a copy. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    switches.forEach(
        (name, tables) -> {
          tables.rules().forEach(rule -> lines.add(name + " " + text(name, rule)));
          tables.groups().forEach(group -> lines.add(name + " " + text(name, group)));
        });
    return lines.stream().sorted().toList();
  }

  /** The ports, such as {@code Ash/2}, by which the select groups' traffic may leave a switch. */
  Set<String> portsInUse() {
    Set<String> ports = new TreeSet<>();
    Set<U32> seen = new HashSet<>();
    switches.forEach(
        (name, tables) ->
            tables.groups().stream()
                .filter(group -> group.getGroupType() == OFGroupType.SELECT)
                .forEach(group -> follow(name, actions(group), seen, ports)));
    return ports;
  }

  private void follow(String at, Stream<OFAction> actions, Set<U32> seen, Set<String> ports) {
    for (OFAction action : actions.toList()) {
      if (action instanceof OFActionOutput output) {
        ports.add(at + "/" + output.getPort());
      } else if (action instanceof OFActionGroup next) {
        group(at, next).ifPresent(group -> follow(at, actions(group), seen, ports));
      } else if (action instanceof OFActionSetField set
          && set.getField() instanceof OFOxmMplsLabel label
          && seen.add(label.getValue())) {
        rulesByLabel
            .get(label.getValue())
            .forEach(rule -> follow(rule.getKey(), actions(rule.getValue()), seen, ports));
      }
    }
  }

  private String name(Iterable<Map.Entry<String, OFFlowStatsEntry>> rules) {
    String all =
        Streams.stream(rules)
            .map(rule -> rule.getKey() + " " + text(rule.getKey(), rule.getValue()))
            .sorted()
            .collect(joining("\n"));
    return Hashing.sha256().hashString(all, UTF_8).toString().substring(0, 10);
  }

  private String text(String at, OFFlowStatsEntry rule) {
    // ONOS keeps the id of a rule's app in the top of its cookie.
    return "rule of app %s, table %s, priority %s: %s -> %s"
        .formatted(
            rule.getCookie().getValue() >>> 48,
            rule.getTableId(),
            rule.getPriority(),
            Streams.stream(((OFMatchV3) rule.getMatch()).getOxmList()).map(this::text).toList(),
            rule.getInstructions().stream().map(step -> text(at, step)).toList());
  }

  private String text(String at, OFGroupDescStatsEntry group) {
    Stream<String> buckets =
        group.getBuckets().stream()
            .map(
                bucket ->
                    "weight %s watch %s %s"
                        .formatted(
                            bucket.getWeight(),
                            bucket.getWatchPort(),
                            text(at, bucket.getActions())));
    return "group %s %s"
        .formatted(
            group.getGroupType(),
            (group.getGroupType() == OFGroupType.SELECT ? buckets.sorted() : buckets).toList());
  }

  private String text(String at, OFInstruction step) {
    return step instanceof OFInstructionApplyActions apply
        ? text(at, apply.getActions())
        : step.toString();
  }

  private String text(String at, List<OFAction> actions) {
    return actions.stream().map(action -> text(at, action)).toList().toString();
  }

  private String text(String at, OFAction action) {
    if (action instanceof OFActionGroup next) {
      return group(at, next).map(group -> text(at, group)).orElse("missing group");
    }
    if (action instanceof OFActionOutput output) {
      return "output " + output.getPort();
    }
    return action instanceof OFActionSetField set
        ? "set " + text(set.getField())
        : action.toString();
  }

  private String text(OFOxm<?> field) {
    return field instanceof OFOxmMplsLabel label
        ? "label " + labelNames.getOrDefault(label.getValue(), "that no rule matches")
        : field.getMatchField().getName()
            + " "
            + field.getValue()
            + (field.isMasked() ? "/" + field.getMask() : "");
  }

  private Optional<OFGroupDescStatsEntry> group(String at, OFActionGroup action) {
    return switches.get(at).groups().stream()
        .filter(group -> group.getGroup().equals(action.getGroup()))
        .findFirst();
  }

  private static Stream<OFAction> actions(OFGroupDescStatsEntry group) {
    return group.getBuckets().stream().flatMap(bucket -> bucket.getActions().stream());
  }

  private static Stream<OFAction> actions(OFFlowStatsEntry rule) {
    return rule.getInstructions().stream()
        .filter(OFInstructionApplyActions.class::isInstance)
        .flatMap(step -> ((OFInstructionApplyActions) step).getActions().stream());
  }
}

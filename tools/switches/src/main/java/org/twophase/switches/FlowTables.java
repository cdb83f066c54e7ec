package org.twophase.switches;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFlowDeleteStrict;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModifyStrict;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.OFOxmList;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** The rules of one switch. They do not time out. */
final class FlowTables {
  private final Map<Rule.Key, Rule> rules = new LinkedHashMap<>();

  Collection<Rule> all() {
    return rules.values();
  }

  void add(OFFlowMod request) {
    rules.put(Rule.Key.of(request), new Rule(request, System.nanoTime()));
  }

  /** Gives the selected rules new instructions. They keep their cookies. */
  void modify(OFFlowMod request) {
    for (Rule rule : selectedBy(request)) {
      OFFlowMod changed =
          rule.definition().createBuilder().setInstructions(request.getInstructions()).build();
      rules.put(Rule.Key.of(changed), new Rule(changed, rule.addedNanos()));
    }
  }

  /** Returns the rules that it deleted. */
  List<Rule> delete(OFFlowMod request) {
    return remove(selectedBy(request));
  }

  /** Returns the rules that it deleted. */
  List<Rule> deleteUsers(Set<OFGroup> groups) {
    return remove(
        rules.values().stream().filter(rule -> rule.groups().anyMatch(groups::contains)).toList());
  }

  /** The rule of table 0 that a frame meets. */
  Optional<Rule> lookUp(OFPort port, Frame frame) {
    return rules.values().stream()
        .filter(rule -> rule.definition().getTableId().getValue() == 0 && rule.matches(port, frame))
        .max(Comparator.comparingInt(rule -> rule.definition().getPriority()));
  }

  private List<Rule> remove(List<Rule> doomed) {
    doomed.forEach(rule -> rules.remove(Rule.Key.of(rule.definition())));
    return doomed;
  }

  private List<Rule> selectedBy(OFFlowMod request) {
    boolean strict = request instanceof OFFlowDeleteStrict || request instanceof OFFlowModifyStrict;
    Stream<Rule> found =
        strict
            ? Stream.ofNullable(rules.get(Rule.Key.of(request)))
            : rules.values().stream().filter(rule -> covers(request, rule.definition()));
    U64 mask = request.getCookieMask();
    return found
        .filter(
            rule ->
                rule.definition()
                    .getCookie()
                    .applyMask(mask)
                    .equals(request.getCookie().applyMask(mask)))
        .toList();
  }

  /** Whether the rule is in the request's table and has every field of its match. */
  private static boolean covers(OFFlowMod request, OFFlowMod rule) {
    OFOxmList fields = ((OFMatchV3) rule.getMatch()).getOxmList();
    return (request.getTableId().equals(TableId.ALL)
            || request.getTableId().equals(rule.getTableId()))
        && Iterables.all(
            ((OFMatchV3) request.getMatch()).getOxmList(),
            field -> Iterables.contains(fields, field));
  }
}

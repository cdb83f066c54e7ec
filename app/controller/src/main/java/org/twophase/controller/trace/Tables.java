package org.twophase.controller.trace;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.onlab.packet.EthType;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.rules.EdgeRules;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;

/** The flow rules and groups of all switches: either compiled, or read from ONOS's stores. */
public final class Tables {
  private static final String ANY_PACKET = "any";

  /** By device, table, and label or else type, so that a packet is tried against few. */
  private final ListMultimap<List<Object>, FlowRule> flows;

  private final Table<DeviceId, Integer, GroupDescription> groups = HashBasedTable.create();

  public Tables(Iterable<? extends FlowRule> flows, Iterable<? extends GroupDescription> groups) {
    this(Multimaps.index(ImmutableList.<FlowRule>copyOf(flows), Tables::key), groups);
  }

  private Tables(
      ListMultimap<List<Object>, FlowRule> flows, Iterable<? extends GroupDescription> groups) {
    this.flows = flows;
    for (GroupDescription group : groups) {
      int id = group instanceof Group ? ((Group) group).id().id() : group.givenGroupId();
      this.groups.put(group.deviceId(), id, group);
    }
  }

  /** The tables that rules would make, with no host known, if nothing were down. */
  public static Tables compiled(Backbone backbone, Rules rules) {
    Addresses addresses = Addresses.of(backbone, List.of());
    return new Tables(
        Iterables.concat(
            rules.flows(),
            EdgeRules.compile(backbone, rules, addresses),
            EdgeRules.forStandIns(backbone, rules, addresses.standIns(backbone))),
        rules.groups(Outage.none()));
  }

  /**
   * These tables once some groups have been given new buckets. A group that is missing stays so.
   */
  public Tables with(List<GroupDescription> changed) {
    return new Tables(
        flows,
        Iterables.concat(
            groups.values(),
            Iterables.filter(
                changed, group -> groups.contains(group.deviceId(), group.givenGroupId()))));
  }

  private static List<Object> key(FlowRule rule) {
    MplsCriterion match = (MplsCriterion) rule.selector().getCriterion(Criterion.Type.MPLS_LABEL);
    EthTypeCriterion type =
        (EthTypeCriterion) rule.selector().getCriterion(Criterion.Type.ETH_TYPE);
    Object kind = type == null ? ANY_PACKET : type.ethType();
    return List.of(rule.deviceId(), rule.tableId(), match == null ? kind : match.label().toInt());
  }

  /** The matching rule of the highest priority. */
  Optional<FlowRule> lookUp(Packet packet, int table) {
    return Stream.<Object>concat(
            packet.labels().stream().limit(1), Stream.of(new EthType(packet.type()), ANY_PACKET))
        .flatMap(kind -> flows.get(List.of(packet.device(), table, kind)).stream())
        .filter(rule -> rule.selector().criteria().stream().allMatch(packet::matches))
        .max(comparingInt(FlowRule::priority));
  }

  Optional<GroupDescription> group(DeviceId device, GroupId id) {
    return Optional.ofNullable(groups.get(device, id.id()));
  }
}

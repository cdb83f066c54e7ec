package org.twophase.controller.trace;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import com.google.common.collect.Table;
import java.util.List;
import java.util.Optional;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;

/** The flow rules and groups of all switches: either compiled, or read from ONOS's stores. */
public final class Tables {
  private static final int ANY_LABEL = -1;

  /** By device, table and label, since a core switch has far more labels than other rules. */
  private final ListMultimap<List<Object>, FlowRule> flows = ArrayListMultimap.create();

  private final Table<DeviceId, Integer, GroupDescription> groups = HashBasedTable.create();

  public Tables(Iterable<? extends FlowRule> flows, Iterable<? extends GroupDescription> groups) {
    for (FlowRule rule : flows) {
      MplsCriterion match = (MplsCriterion) rule.selector().getCriterion(Criterion.Type.MPLS_LABEL);
      int label = match == null ? ANY_LABEL : match.label().toInt();
      this.flows.put(List.of(rule.deviceId(), rule.tableId(), label), rule);
    }
    for (GroupDescription group : groups) {
      int id = group instanceof Group ? ((Group) group).id().id() : group.givenGroupId();
      this.groups.put(group.deviceId(), id, group);
    }
  }

  /** The matching rule of the highest priority. */
  Optional<FlowRule> lookUp(Packet packet, int table) {
    List<FlowRule> byLabel =
        packet.labels().isEmpty()
            ? List.of()
            : flows.get(List.of(packet.device(), table, packet.labels().get(0)));
    return Streams.concat(
            byLabel.stream(), flows.get(List.of(packet.device(), table, ANY_LABEL)).stream())
        .filter(rule -> rule.selector().criteria().stream().allMatch(packet::matches))
        .max(comparingInt(FlowRule::priority));
  }

  Optional<GroupDescription> group(DeviceId device, GroupId id) {
    return Optional.ofNullable(groups.get(device, id.id()));
  }
}

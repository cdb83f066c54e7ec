package org.twophase.controller.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.OptionalInt;
import org.onlab.packet.EthType;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.MplsLabel;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.packet.PacketPriority;

/** The three tables of every switch, and the makings of the rules and groups in them. */
public final class Pipeline {
  /** Splits IP packets by egress, and forwards labelled ones by their outer label. */
  public static final int ARRIVAL_TABLE = 0;

  /** Starts phase 2 at the intermediate, and takes the last label off at the egress. */
  public static final int INTERMEDIATE_TABLE = 1;

  /** At the egress, once no label is left: delivers to the host. */
  public static final int DELIVERY_TABLE = 2;

  /** RFC 3032's label for "this router is the egress": phase 2 is over, or there is none. */
  static final int EXPLICIT_NULL = 0;

  /**
   * The address to which IPv6 packets cross the backbone. The egress must name what is under the
   * last label, and this tells it, so that both families share every label and group.
   */
  static final MacAddress IPV6_MARK = MacAddress.valueOf("02:74:77:6f:70:36");

  static final EthType IPV4 = EthType.EtherType.IPV4.ethType();
  static final EthType IPV6 = EthType.EtherType.IPV6.ethType();
  static final EthType MPLS = EthType.EtherType.MPLS_UNICAST.ethType();

  private final ApplicationId app;
  private final int basePriority;

  Pipeline(ApplicationId app, int basePriority) {
    this.app = app;
    this.basePriority = basePriority;
  }

  /** The label of the tunnel that a rule belongs to; none for the rules of the edge. */
  public static OptionalInt tunnelLabel(FlowRule rule) {
    MplsCriterion match = (MplsCriterion) rule.selector().getCriterion(Criterion.Type.MPLS_LABEL);
    return match == null || match.label().toInt() == EXPLICIT_NULL
        ? OptionalInt.empty()
        : OptionalInt.of(match.label().toInt());
  }

  /** The readable key under which ONOS stores one of our groups. */
  public static String key(GroupDescription group) {
    return new String(group.appCookie().key(), UTF_8);
  }

  /** Makes a rule that wins over ours of a lower {@code rank}. */
  FlowRule rule(
      DeviceId device,
      int table,
      int rank,
      TrafficSelector.Builder match,
      TrafficTreatment.Builder actions) {
    return ruleAt(basePriority + rank, device, table, match, actions);
  }

  /** Makes a rule that keeps some packets from those by which ONOS fetches them. */
  FlowRule aheadOfOnos(
      DeviceId device, TrafficSelector.Builder match, TrafficTreatment.Builder actions) {
    return ruleAt(
        PacketPriority.CONTROL.priorityValue() + 1, device, ARRIVAL_TABLE, match, actions);
  }

  private FlowRule ruleAt(
      int priority,
      DeviceId device,
      int table,
      TrafficSelector.Builder match,
      TrafficTreatment.Builder actions) {
    return DefaultFlowRule.builder()
        .fromApp(app)
        .forDevice(device)
        .forTable(table)
        .withPriority(priority)
        .withSelector(match.build())
        .withTreatment(actions.build())
        .makePermanent()
        .build();
  }

  GroupDescription group(
      DeviceId device, String key, int id, GroupDescription.Type type, List<GroupBucket> buckets) {
    return new DefaultGroupDescription(
        device, type, new GroupBuckets(buckets), new DefaultGroupKey(key.getBytes(UTF_8)), id, app);
  }

  static TrafficSelector.Builder labelled(int label) {
    return DefaultTrafficSelector.builder()
        .matchEthType(Ethernet.MPLS_UNICAST)
        .matchMplsLabel(MplsLabel.mplsLabel(label));
  }

  static TrafficTreatment.Builder actions() {
    return DefaultTrafficTreatment.builder();
  }

  static TrafficTreatment.Builder push(int label) {
    return actions().pushMpls().setMpls(MplsLabel.mplsLabel(label));
  }
}

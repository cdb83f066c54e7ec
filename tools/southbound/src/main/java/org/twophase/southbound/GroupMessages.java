package org.twophase.southbound;

import static org.twophase.southbound.OpenFlow13.FACTORY;

import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.StoredGroupBucketEntry;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** Translates between ONOS's groups and OpenFlow's messages about them. */
final class GroupMessages {
  private static final ImmutableBiMap<GroupDescription.Type, OFGroupType> TYPES =
      ImmutableBiMap.of(
          GroupDescription.Type.ALL,
          OFGroupType.ALL,
          GroupDescription.Type.SELECT,
          OFGroupType.SELECT,
          GroupDescription.Type.INDIRECT,
          OFGroupType.INDIRECT,
          GroupDescription.Type.FAILOVER,
          OFGroupType.FF);

  private GroupMessages() {}

  /** Throws UnsupportedOperationException for a group that has no translation. */
  static OFGroupMod toGroupMod(GroupOperation operation, long xid) {
    OFGroupType type = TYPES.get(operation.groupType());
    if (type == null) {
      throw OpenFlow13.untranslated(operation.groupType());
    }
    return start(operation)
        .setXid(xid)
        .setGroup(OFGroup.of(operation.groupId().id()))
        .setGroupType(type)
        .build();
  }

  /** The groups that a switch describes, with the counters that it gave for them. */
  static List<Group> toGroups(
      DeviceId device, List<OFGroupDescStatsEntry> descriptions, List<OFGroupStatsEntry> counters) {
    Map<OFGroup, OFGroupStatsEntry> countersByGroup = new HashMap<>();
    counters.forEach(entry -> countersByGroup.put(entry.getGroup(), entry));
    List<Group> groups = new ArrayList<>();
    for (OFGroupDescStatsEntry description : descriptions) {
      DefaultGroup group = toGroup(device, description);
      OFGroupStatsEntry counted = countersByGroup.get(description.getGroup());
      if (counted != null) {
        setCounters(group, counted);
      }
      groups.add(group);
    }
    return groups;
  }

  private static OFGroupMod.Builder start(GroupOperation operation) {
    if (operation.opType() == GroupOperation.Type.DELETE) {
      return FACTORY.buildGroupDelete();
    }
    OFGroupMod.Builder change =
        operation.opType() == GroupOperation.Type.ADD
            ? FACTORY.buildGroupAdd()
            : FACTORY.buildGroupModify();
    return change.setBuckets(
        operation.buckets().buckets().stream()
            .map(bucket -> toBucket(operation.groupType(), bucket))
            .collect(Collectors.toList()));
  }

  private static OFBucket toBucket(GroupDescription.Type type, GroupBucket bucket) {
    boolean watches = type == GroupDescription.Type.FAILOVER;
    return FACTORY
        .buildBucket()
        .setActions(Actions.ofBucket(bucket.treatment()))
        .setWeight(type == GroupDescription.Type.SELECT ? bucket.weight() : 0)
        .setWatchPort(
            watches && bucket.watchPort() != null
                ? OpenFlow13.port(bucket.watchPort())
                : OFPort.ANY)
        .setWatchGroup(
            watches && bucket.watchGroup() != null
                ? OFGroup.of(bucket.watchGroup().id())
                : OFGroup.ANY)
        .build();
  }

  private static DefaultGroup toGroup(DeviceId device, OFGroupDescStatsEntry description) {
    List<GroupBucket> buckets =
        description.getBuckets().stream()
            .map(bucket -> toGroupBucket(description.getGroupType(), bucket))
            .filter(Objects::nonNull) // ONOS has no select bucket of weight 0.
            .collect(Collectors.toList());
    return new DefaultGroup(
        new GroupId(description.getGroup().getGroupNumber()),
        device,
        TYPES.inverse().get(description.getGroupType()),
        new GroupBuckets(buckets));
  }

  private static GroupBucket toGroupBucket(OFGroupType type, OFBucket bucket) {
    TrafficTreatment.Builder builder = DefaultTrafficTreatment.builder();
    Actions.addTo(builder, bucket.getActions());
    TrafficTreatment treatment = builder.build();
    switch (type) {
      case SELECT:
        return DefaultGroupBucket.createSelectGroupBucket(treatment, (short) bucket.getWeight());
      case INDIRECT:
        return DefaultGroupBucket.createIndirectGroupBucket(treatment);
      case FF:
        return DefaultGroupBucket.createFailoverGroupBucket(
            treatment,
            OpenFlow13.portNumber(bucket.getWatchPort()),
            new GroupId(bucket.getWatchGroup().getGroupNumber()));
      default:
        return DefaultGroupBucket.createAllGroupBucket(treatment);
    }
  }

  private static void setCounters(DefaultGroup group, OFGroupStatsEntry counted) {
    group.setPackets(counted.getPacketCount().getValue());
    group.setBytes(counted.getByteCount().getValue());
    group.setLife(counted.getDurationSec());
    group.setReferenceCount(counted.getRefCount());
    List<GroupBucket> buckets = group.buckets().buckets();
    // The counts differ where the group changed between the two replies.
    if (buckets.size() == counted.getBucketStats().size()) {
      for (int i = 0; i < buckets.size(); i++) {
        StoredGroupBucketEntry bucket = (StoredGroupBucketEntry) buckets.get(i);
        bucket.setPackets(counted.getBucketStats().get(i).getPacketCount().getValue());
        bucket.setBytes(counted.getBucketStats().get(i).getByteCount().getValue());
      }
    }
  }
}

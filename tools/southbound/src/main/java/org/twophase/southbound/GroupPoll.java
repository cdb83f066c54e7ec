package org.twophase.southbound;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.group.Group;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** Joins the two replies to a poll of one switch's groups, which ONOS hands over in any order. */
final class GroupPoll {
  private final DeviceId device;
  private @Nullable OFGroupStatsReply counters;
  private @Nullable OFGroupDescStatsReply descriptions;

  GroupPoll(DeviceId device) {
    this.device = device;
  }

  /** The switch's groups, if this reply is the second with its transaction id. */
  synchronized Optional<List<Group>> add(OFMessage reply) {
    if (reply instanceof OFGroupStatsReply) {
      counters = (OFGroupStatsReply) reply;
    } else {
      descriptions = (OFGroupDescStatsReply) reply;
    }
    if (counters == null || descriptions == null || counters.getXid() != descriptions.getXid()) {
      return Optional.empty();
    }
    List<Group> groups =
        GroupMessages.toGroups(device, descriptions.getEntries(), counters.getEntries());
    counters = null;
    descriptions = null;
    return Optional.of(groups);
  }
}

package org.twophase.controller.rules;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Collections;
import java.util.List;
import org.onosproject.net.DeviceId;
import org.onosproject.net.group.GroupDescription;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.config.SwitchLimits;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;

/** Whether the switches have room for a plan's groups. No failure adds a group or a bucket. */
public final class Room {
  private Room() {}

  /**
   * Checks rules against their backbone's limits, before any is installed.
   *
   * @param installed the app's groups on the switches, which stay until the new ones are in place
   * @throws TwoPhaseException naming the switch that is furthest over a limit
   */
  public static void require(
      Backbone backbone, Rules rules, Iterable<? extends GroupDescription> installed) {
    SwitchLimits limits = backbone.settings().limits();
    List<GroupDescription> groups = rules.groups(Outage.none());
    if (!groups.isEmpty()) {
      limits.maxBucketsPerGroup().ifPresent(most -> requireBuckets(backbone, groups, most));
      limits
          .maxGroupsPerSwitch()
          .ifPresent(most -> requireGroups(backbone, groups, installed, most));
    }
  }

  private static void requireBuckets(Backbone backbone, List<GroupDescription> groups, int most) {
    GroupDescription largest = Collections.max(groups, comparingInt(Room::buckets));
    if (buckets(largest) > most) {
      throw new TwoPhaseException(
          name(backbone, largest.deviceId())
              + " needs "
              + buckets(largest)
              + " buckets in its group "
              + Pipeline.key(largest)
              + ", but limits > maxBucketsPerGroup is "
              + most
              + "; raise it, or plan with less protection");
    }
  }

  private static void requireGroups(
      Backbone backbone,
      List<GroupDescription> groups,
      Iterable<? extends GroupDescription> installed,
      int most) {
    SetMultimap<DeviceId, String> after = LinkedHashMultimap.create();
    groups.forEach(group -> after.put(group.deviceId(), Pipeline.key(group)));
    SetMultimap<DeviceId, String> during = LinkedHashMultimap.create(after);
    for (GroupDescription group : installed) {
      if (after.containsKey(group.deviceId())) {
        during.put(group.deviceId(), Pipeline.key(group));
      }
    }
    boolean fitsAlone = after.get(fullest(after)).size() <= most;
    DeviceId device = fullest(fitsAlone ? during : after);
    int needed = after.get(device).size();
    int leaving = during.get(device).size() - needed;
    if (needed + leaving > most) {
      throw new TwoPhaseException(
          name(backbone, device)
              + " needs "
              + needed
              + " groups"
              + (leaving == 0
                  ? ""
                  : ", beside "
                      + leaving
                      + " that the installed plan holds until the change is done")
              + ", but limits > maxGroupsPerSwitch is "
              + most
              + (fitsAlone
                  ? "; raise it, or withdraw the installed plan first"
                  : "; raise it, or plan with less protection"));
    }
  }

  private static DeviceId fullest(SetMultimap<DeviceId, String> groups) {
    return Collections.max(groups.keySet(), comparingInt(device -> groups.get(device).size()));
  }

  private static int buckets(GroupDescription group) {
    return group.buckets().buckets().size();
  }

  private static String name(Backbone backbone, DeviceId device) {
    String router = backbone.devices().inverse().getOrDefault(device, device.toString());
    return router.equals(device.toString()) ? router : router + " (" + device + ")";
  }
}

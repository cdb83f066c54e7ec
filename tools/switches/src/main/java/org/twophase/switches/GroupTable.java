package org.twophase.switches;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFBadActionCode;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFBucketCounter;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupModFailedCode;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** The groups of one switch. It refuses what OpenFlow 1.3 (section 6.5) has a switch refuse. */
final class GroupTable {
  private final Map<OFGroup, OFGroupDescStatsEntry> groups = new LinkedHashMap<>();

  void add(OFGroupMod request) throws Refusal {
    if (groups.containsKey(request.getGroup())) {
      throw new Refusal(OFGroupModFailedCode.GROUP_EXISTS);
    }
    put(request);
  }

  void modify(OFGroupMod request) throws Refusal {
    if (!groups.containsKey(request.getGroup())) {
      throw new Refusal(OFGroupModFailedCode.UNKNOWN_GROUP);
    }
    put(request);
  }

  /** Returns the groups that it deleted. Other groups' buckets may still name them. */
  Set<OFGroup> delete(OFGroup group) {
    Set<OFGroup> doomed = group.equals(OFGroup.ALL) ? Set.copyOf(groups.keySet()) : Set.of(group);
    groups.keySet().removeAll(doomed);
    return doomed;
  }

  void checkKnown(List<OFAction> actions) throws Refusal {
    if (!Rule.groups(actions.stream()).allMatch(groups::containsKey)) {
      throw new Refusal(OFBadActionCode.BAD_OUT_GROUP);
    }
  }

  List<OFGroupDescStatsEntry> descriptions() {
    return List.copyOf(groups.values());
  }

  /** How many rules and groups use each group. No packet ever does. */
  List<OFGroupStatsEntry> counters(Collection<Rule> rules) {
    Multiset<OFGroup> uses = HashMultiset.create();
    rules.forEach(rule -> rule.groups().forEach(uses::add));
    groups.values().forEach(group -> uses.addAll(chained(group.getBuckets())));
    OFBucketCounter idle = Messages.FACTORY.bucketCounter(U64.ZERO, U64.ZERO);
    return groups.values().stream()
        .map(
            group ->
                Messages.FACTORY
                    .buildGroupStatsEntry()
                    .setGroup(group.getGroup())
                    .setRefCount(uses.count(group.getGroup()))
                    .setBucketStats(Collections.nCopies(group.getBuckets().size(), idle))
                    .build())
        .toList();
  }

  private void put(OFGroupMod request) throws Refusal {
    OFGroupType type = request.getGroupType();
    if (type == OFGroupType.INDIRECT && request.getBuckets().size() != 1) {
      throw new Refusal(OFGroupModFailedCode.INVALID_GROUP);
    }
    for (OFBucket bucket : request.getBuckets()) {
      checkBucket(type, bucket);
    }
    if (reaches(request.getBuckets(), request.getGroup())) {
      throw new Refusal(OFGroupModFailedCode.LOOP);
    }
    groups.put(
        request.getGroup(),
        Messages.FACTORY
            .buildGroupDescStatsEntry()
            .setGroup(request.getGroup())
            .setGroupType(type)
            .setBuckets(request.getBuckets())
            .build());
  }

  private void checkBucket(OFGroupType type, OFBucket bucket) throws Refusal {
    boolean watches =
        !bucket.getWatchPort().equals(OFPort.ANY) || !bucket.getWatchGroup().equals(OFGroup.ANY);
    if ((type != OFGroupType.SELECT && bucket.getWeight() != 0)
        || (type == OFGroupType.FF && !watches)) {
      throw new Refusal(OFGroupModFailedCode.INVALID_GROUP);
    }
    if (type != OFGroupType.FF && watches) {
      throw new Refusal(OFGroupModFailedCode.WATCH_UNSUPPORTED);
    }
    checkKnown(bucket.getActions());
  }

  private boolean reaches(List<OFBucket> buckets, OFGroup target) {
    Set<OFGroup> next = chained(buckets);
    return next.contains(target)
        || next.stream()
            .map(groups::get)
            .anyMatch(group -> group != null && reaches(group.getBuckets(), target));
  }

  private static Set<OFGroup> chained(List<OFBucket> buckets) {
    return Rule.groups(buckets.stream().flatMap(bucket -> bucket.getActions().stream()))
        .collect(Collectors.toSet());
  }
}

package org.twophase.switches;

import java.util.Set;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;

/** The rules and groups in one switch, without ages or counters. */
public record Tables(Set<OFFlowStatsEntry> rules, Set<OFGroupDescStatsEntry> groups) {
  static Tables of(Datapath datapath) {
    return new Tables(
        datapath.tables().all().stream()
            .map(rule -> rule.description().createBuilder().setDurationSec(0).build())
            .collect(Collectors.toUnmodifiableSet()),
        Set.copyOf(datapath.groups().descriptions()));
  }
}

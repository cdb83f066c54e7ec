package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionPushMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmMplsLabel;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.OFBooleanValue;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U32;
import org.twophase.command.demo.LightPaths.Port;
import org.twophase.switches.Tables;

/**
 * Sends an IPv4 packet through the simulated switches' own tables as OpenFlow would, by every
 * bucket of a select group. A packet that is lost fails an assertion.
 */
final class Journeys {
  private static final int HOST_PORT = 1;
  private static final int MAX_HOPS = 16;

  /**
   * A share of the traffic, the ports that it leaves by, and the router that gives it to a host.
   */
  record Journey(double share, List<Port> exits, String egress) {}

  /** Its outermost label is the last. */
  private record Packet(IPv4Address to, List<U32> labels, Port in, List<Port> exits, double share) {
    Packet withLabels(List<U32> changed) {
      return new Packet(to, changed, in, exits, share);
    }

    List<U32> inner() {
      return labels.subList(0, labels.size() - 1);
    }
  }

  private final Map<String, Tables> switches;
  private final Map<Port, Port> links;

  /** Takes the links that are up, from each port to the one that hears it. */
  Journeys(Map<String, Tables> switches, Map<Port, Port> links) {
    this.switches = switches;
    this.links = links;
  }

  List<Journey> from(String router, IPv4Address to) {
    List<Journey> journeys = new ArrayList<>();
    lookUp(0, new Packet(to, List.of(), new Port(router, HOST_PORT), List.of(), 1), journeys);
    assertThat(journeys.stream().mapToDouble(Journey::share).sum())
        .as("the share of %s's traffic for %s that arrives", router, to)
        .isBetween(1 - 1e-9, 1 + 1e-9);
    return journeys;
  }

  private void lookUp(int table, Packet packet, List<Journey> journeys) {
    OFFlowStatsEntry rule =
        tablesAt(packet).rules().stream()
            .filter(each -> each.getTableId().getValue() == table)
            .filter(each -> matches(each.getMatch(), packet))
            .max(Comparator.comparingInt(OFFlowStatsEntry::getPriority))
            .orElseThrow(() -> new AssertionError("table " + table + " has no rule for " + packet));
    Packet changed = packet;
    for (OFInstruction step : rule.getInstructions()) {
      if (step instanceof OFInstructionApplyActions apply) {
        changed = apply(apply.getActions(), packet, journeys);
      }
    }
    for (OFInstruction step : rule.getInstructions()) {
      if (step instanceof OFInstructionGotoTable next) {
        lookUp(next.getTableId().getValue(), changed, journeys);
      }
    }
  }

  private static boolean matches(Match match, Packet packet) {
    List<U32> labels = packet.labels;
    return Streams.stream(match.getMatchFields())
        .allMatch(
            field ->
                switch (field.id) {
                  case IN_PORT ->
                      match.get(MatchField.IN_PORT).getPortNumber() == packet.in.number();
                  case ETH_TYPE ->
                      match
                          .get(MatchField.ETH_TYPE)
                          .equals(labels.isEmpty() ? EthType.IPv4 : EthType.MPLS_UNICAST);
                  case MPLS_LABEL ->
                      labels.lastIndexOf(match.get(MatchField.MPLS_LABEL)) == labels.size() - 1;
                  case MPLS_BOS ->
                      match.get(MatchField.MPLS_BOS).equals(OFBooleanValue.of(labels.size() == 1));
                  case IPV4_DST ->
                      match
                          .get(MatchField.IPV4_DST)
                          .equals(
                              match.isExact(MatchField.IPV4_DST)
                                  ? packet.to
                                  : packet.to.applyMask(
                                      match.getMasked(MatchField.IPV4_DST).getMask()));
                  // A host sends to its router's address.
                  case ETH_DST -> true;
                  default -> false;
                });
  }

  private Packet apply(List<OFAction> actions, Packet arrived, List<Journey> journeys) {
    Packet packet = arrived;
    for (OFAction action : actions) {
      if (action instanceof OFActionPushMpls) {
        packet = packet.withLabels(append(packet.labels, U32.ZERO));
      } else if (action instanceof OFActionPopMpls) {
        packet = packet.withLabels(packet.inner());
      } else if (action instanceof OFActionSetField set
          && set.getField() instanceof OFOxmMplsLabel label) {
        packet = packet.withLabels(append(packet.inner(), label.getValue()));
      } else if (action instanceof OFActionGroup group) {
        enter(group, packet, journeys);
      } else if (action instanceof OFActionOutput output) {
        send(output.getPort(), packet, journeys);
      }
    }
    return packet;
  }

  private void enter(OFActionGroup action, Packet packet, List<Journey> journeys) {
    OFGroupDescStatsEntry group =
        tablesAt(packet).groups().stream()
            .filter(each -> each.getGroup().equals(action.getGroup()))
            .collect(MoreCollectors.onlyElement());
    if (group.getGroupType() == OFGroupType.SELECT) {
      double total = group.getBuckets().stream().mapToInt(OFBucket::getWeight).sum();
      for (OFBucket bucket : group.getBuckets()) {
        double share = packet.share * bucket.getWeight() / total;
        apply(
            bucket.getActions(),
            new Packet(packet.to, packet.labels, packet.in, packet.exits, share),
            journeys);
      }
    } else {
      group.getBuckets().stream()
          .filter(
              bucket ->
                  group.getGroupType() != OFGroupType.FF
                      || links.containsKey(
                          new Port(packet.in.device(), bucket.getWatchPort().getPortNumber())))
          .findFirst()
          .ifPresent(bucket -> apply(bucket.getActions(), packet, journeys));
    }
  }

  private void send(OFPort output, Packet packet, List<Journey> journeys) {
    assertThat(output.getPortNumber())
        .as("the way out for %s", packet)
        .isNotEqualTo(packet.in.number());
    Port exit =
        output.equals(OFPort.IN_PORT)
            ? packet.in
            : new Port(packet.in.device(), output.getPortNumber());
    if (exit.number() == HOST_PORT) {
      assertThat(packet.labels).as("the labels of %s", packet).isEmpty();
      journeys.add(new Journey(packet.share, packet.exits, exit.device()));
      return;
    }
    assertThat(links.containsKey(exit)).as("%s is lit for %s", exit, packet).isTrue();
    assertThat(packet.exits).hasSizeLessThan(MAX_HOPS);
    lookUp(
        0,
        new Packet(
            packet.to, packet.labels, links.get(exit), append(packet.exits, exit), packet.share),
        journeys);
  }

  private Tables tablesAt(Packet packet) {
    return switches.get(packet.in.device());
  }

  private static <T> List<T> append(List<T> list, T last) {
    return ImmutableList.<T>builder().addAll(list).add(last).build();
  }
}

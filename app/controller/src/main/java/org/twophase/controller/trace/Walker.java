package org.twophase.controller.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onlab.packet.IpAddress;
import org.onosproject.core.GroupId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.GroupInstruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsLabelInstruction;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.twophase.api.Trace;
import org.twophase.controller.rules.Pipeline;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.network.Arc;

/** Walks all the traffic from one router to one address, down every bucket that it can take. */
public final class Walker {
  /** Open vSwitch's limit. */
  private static final int MOST_LABELS = 3;

  /** Where a label's time to live runs out. */
  private static final int MOST_HOPS = 255;

  private final Backbone backbone;
  private final Addresses addresses;
  private final Tables tables;
  private final Map<ConnectPoint, Arc> arcsByExit = new HashMap<>();

  /** Only the backbone's links are up: a packet sent on any other is lost. */
  public Walker(Backbone backbone, Addresses addresses, Tables tables) {
    this.backbone = backbone;
    this.addresses = addresses;
    this.tables = tables;
    backbone.cables().forEach((arc, cable) -> arcsByExit.put(cable.src(), arc));
  }

  public Trace trace(String ingress, IpAddress destination) {
    String egress = addresses.routerOf(destination).orElseThrow();
    Walk walk = new Walk(ingress, backbone.device(egress));
    walk.lookUp(Packet.entering(backbone.device(ingress), destination), Pipeline.ARRIVAL_TABLE);
    return Trace.of(ingress, egress, destination, walk.routes);
  }

  /**
   * Walks to each of a router's prefixes, of both families, and gives the first that is not reached
   * or else the first of all. Empty if the router has no prefix.
   */
  public Optional<Trace> trace(String ingress, String egress) {
    List<IpAddress> samples = addresses.samples(egress);
    return samples.stream()
        .map(address -> trace(ingress, address))
        .filter(trace -> !trace.reached())
        .findFirst()
        .or(() -> samples.stream().findFirst().map(address -> trace(ingress, address)));
  }

  private final class Walk {
    private final String ingress;
    private final DeviceId egress;
    private final List<Trace.Route> routes = new ArrayList<>();

    Walk(String ingress, DeviceId egress) {
      this.ingress = ingress;
      this.egress = egress;
    }

    void lookUp(Packet packet, int table) {
      Optional<FlowRule> rule = tables.lookUp(packet, table);
      if (rule.isPresent()) {
        apply(packet, rule.get().treatment(), table);
      } else {
        String what =
            packet.labels().isEmpty()
                ? "" + packet.destination()
                : "label " + packet.labels().get(0);
        end(packet, "has no rule for " + what + " in table " + table);
      }
    }

    private void apply(Packet arriving, TrafficTreatment treatment, int table) {
      Packet packet = arriving;
      for (Instruction instruction : treatment.allInstructions()) {
        if (instruction instanceof OutputInstruction) {
          output(packet, ((OutputInstruction) instruction).port(), table);
          return;
        } else if (instruction instanceof GroupInstruction) {
          group(packet, ((GroupInstruction) instruction).groupId(), table);
          return;
        } else if (instruction instanceof L2ModificationInstruction) {
          Packet changed = change(packet, (L2ModificationInstruction) instruction);
          if (changed == null) {
            end(
                packet,
                "cannot do "
                    + instruction
                    + " to the labels "
                    + packet.labels()
                    + " of a packet for "
                    + packet.destination());
            return;
          }
          packet = changed;
        }
      }
      if (treatment.tableTransition() == null || treatment.tableTransition().tableId() <= table) {
        end(packet, "drops it");
        return;
      }
      int next = treatment.tableTransition().tableId();
      if (backbone.failed().contains(name(packet.device())) && !packet.arcs().isEmpty()) {
        end(packet, "has failed");
        return;
      }
      if (next == Pipeline.INTERMEDIATE_TABLE
          && packet.labels().size() < arriving.labels().size()) {
        packet = packet.toBuilder().intermediate(packet.device()).build();
      }
      lookUp(packet, next);
    }

    private void group(Packet packet, GroupId id, int table) {
      Optional<GroupDescription> group = tables.group(packet.device(), id);
      Map<TrafficTreatment, Double> shares = group.map(Walker.this::shares).orElse(Map.of());
      if (shares.isEmpty()) {
        String fault = group.isPresent() ? "has no live bucket in group" : "has no group";
        end(packet, String.format("%s 0x%x", fault, id.id()));
      }
      shares.forEach(
          (actions, share) ->
              apply(packet.toBuilder().share(packet.share() * share).build(), actions, table));
    }

    private void output(Packet packet, PortNumber named, int table) {
      PortNumber port = named.equals(PortNumber.IN_PORT) ? packet.inPort() : named;
      Arc arc = arcsByExit.get(new ConnectPoint(packet.device(), port));
      if (named.equals(packet.inPort())) {
        end(packet, "drops it, since port " + port + " is the one that it came in by");
      } else if (packet.arcs().size() == MOST_HOPS) {
        end(packet, "is on a loop");
      } else if (arc != null) {
        ConnectPoint entry = backbone.entry(arc);
        lookUp(packet.arrived(arc, entry.deviceId(), entry.port()), Pipeline.ARRIVAL_TABLE);
      } else if (isDelivery(packet, port, table)) {
        end(packet, null);
      } else if (port.isLogical()) {
        end(packet, "sends it to " + port);
      } else {
        end(packet, "sends it out of port " + port + ", which has no working link");
      }
    }

    /** A host that is not known yet is reached through the controller, which looks for it. */
    private boolean isDelivery(Packet packet, PortNumber port, int table) {
      Host host = addresses.hosts().get(packet.destination());
      return packet.device().equals(egress)
          && packet.labels().isEmpty()
          && table == Pipeline.DELIVERY_TABLE
          && (host == null || host.location().port().equals(port));
    }

    private void end(Packet packet, @Nullable String fault) {
      routes.add(
          Trace.Route.of(
              packet.share(),
              packet.intermediate().map(Walker.this::name).orElse(ingress),
              packet.arcs(),
              packet.labelsSent(),
              Optional.ofNullable(fault).map(text -> name(packet.device()) + " " + text)));
    }
  }

  /** The packet with its labels or receiver changed, or null where a switch could not do that. */
  private static @Nullable Packet change(Packet packet, L2ModificationInstruction instruction) {
    int depth = packet.labels().size();
    switch (instruction.subtype()) {
      case MPLS_PUSH:
        return depth == MOST_LABELS ? null : packet.pushed(0);
      case MPLS_LABEL:
        return depth == 0
            ? null
            : packet.popped().pushed(((ModMplsLabelInstruction) instruction).label().toInt());
      case MPLS_POP:
        short type = ((ModMplsHeaderInstruction) instruction).ethernetType().toShort();
        return depth > 0 && packet.popped().type() == type ? packet.popped() : null;
      case ETH_DST:
        return packet.toBuilder().receiver(((ModEtherInstruction) instruction).mac()).build();
      default:
        return packet;
    }
  }

  /** The actions of the buckets in use, each with its share of the group's traffic. */
  private Map<TrafficTreatment, Double> shares(GroupDescription group) {
    List<GroupBucket> buckets = group.buckets().buckets();
    Map<TrafficTreatment, Double> shares = new LinkedHashMap<>();
    if (group.type() == GroupDescription.Type.SELECT) {
      double[] share = BucketShares.of(buckets.stream().mapToInt(GroupBucket::weight).toArray());
      for (int bucket = 0; bucket < share.length; bucket++) {
        shares.merge(buckets.get(bucket).treatment(), share[bucket], Double::sum);
      }
    } else {
      buckets.stream()
          .filter(bucket -> isLive(group, bucket))
          .findFirst()
          .ifPresent(bucket -> shares.put(bucket.treatment(), 1.0));
    }
    return shares;
  }

  private boolean isLive(GroupDescription group, GroupBucket bucket) {
    return group.type() != GroupDescription.Type.FAILOVER
        || backbone.portsUp().contains(new ConnectPoint(group.deviceId(), bucket.watchPort()));
  }

  private String name(DeviceId device) {
    return requireNonNull(backbone.devices().inverse().get(device));
  }
}

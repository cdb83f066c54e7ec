package org.twophase.controller.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.onosproject.net.group.DefaultGroupBucket.createFailoverGroupBucket;
import static org.onosproject.net.group.DefaultGroupBucket.createIndirectGroupBucket;
import static org.twophase.controller.rules.Pipeline.ARRIVAL_TABLE;
import static org.twophase.controller.rules.Pipeline.INTERMEDIATE_TABLE;
import static org.twophase.controller.rules.Pipeline.actions;
import static org.twophase.controller.rules.Pipeline.labelled;
import static org.twophase.controller.rules.Pipeline.push;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.MplsLabel;
import org.onosproject.core.GroupId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.topology.Backbone;
import org.twophase.network.Arc;
import org.twophase.network.Path;
import org.twophase.plan.Phase;

/**
 * Makes the rules and groups of each lane and detour, the first time that a route needs it.
 *
 * <p>A key tells all that its tunnel or group does. So whatever a new plan shares with the old one
 * stays untouched, and nothing that carries traffic is ever changed in place.
 */
final class LabelPaths {
  private final Pipeline pipeline;
  private final Backbone backbone;
  private final Labels labels;
  private final Numbering groupIds;
  private final Map<Lane, TunnelRules> lanes = new HashMap<>();
  private final Map<Path, TunnelRules> detours = new HashMap<>();
  private final Map<String, GroupDescription> groups = new LinkedHashMap<>();
  private final Multiset<Lane> laneSlots = HashMultiset.create();
  private final Multiset<List<Object>> tunnelSlots = HashMultiset.create();

  LabelPaths(Pipeline pipeline, Backbone backbone, Labels labels, Numbering groupIds) {
    this.pipeline = pipeline;
    this.backbone = backbone;
    this.labels = labels;
    this.groupIds = groupIds;
  }

  /** What the ingress does to send a packet along a route. */
  TrafficTreatment start(Route route) {
    int inner = route.second().map(this::label).orElse(Pipeline.EXPLICIT_NULL);
    if (route.first().isEmpty()) {
      return send(push(inner), route.second().orElseThrow(), 0, PortNumber.ANY).build();
    }
    Lane first = route.first().get();
    int outer = label(first);
    GroupBucket head =
        createIndirectGroupBucket(send(push(outer), first, 0, PortNumber.ANY).build());
    DeviceId ingress = backbone.device(first.path().from());
    return push(inner)
        .group(
            group(
                ingress,
                "head:" + ingress + ":" + outer,
                GroupDescription.Type.INDIRECT,
                List.of(head)))
        .build();
  }

  /** Counts a bucket's slots towards the lanes that it uses while nothing is down. */
  void carry(Bucket bucket) {
    Streams.concat(bucket.normal().first().stream(), bucket.normal().second().stream())
        .forEach(
            lane -> {
              laneSlots.add(lane, bucket.weight());
              tunnelSlots.add(List.of(lane.phase(), lane.path()), bucket.weight());
            });
  }

  ImmutableList<TunnelRules> tunnels() {
    return Streams.concat(
            lanes.entrySet().stream()
                .map(each -> each.getValue().withPart(part(each.getKey())))
                .sorted(comparing(TunnelRules::key)),
            detours.values().stream().sorted(comparing(TunnelRules::key)))
        .collect(ImmutableList.toImmutableList());
  }

  ImmutableList<GroupDescription> groups(GroupDescription.Type type) {
    return groups.values().stream()
        .filter(group -> group.type() == type)
        .collect(ImmutableList.toImmutableList());
  }

  private double part(Lane lane) {
    return (double) laneSlots.count(lane)
        / Math.max(1, tunnelSlots.count(List.of(lane.phase(), lane.path())));
  }

  private int label(Lane lane) {
    return lanes.computeIfAbsent(lane, this::laneRules).label();
  }

  private TunnelRules laneRules(Lane lane) {
    String way = spell(lane.path());
    if (!lane.detours().isEmpty()) {
      String ways = lane.detours().values().stream().map(this::detourKey).collect(joining(" "));
      way += "~" + Hashing.sha256().hashString(ways, UTF_8).toString().substring(0, 10);
    }
    String key = labels.key("phase" + lane.phase().number(), way);
    int label = labels.of(key);
    List<FlowRule> flows = new ArrayList<>();
    for (int hop = lane.phase() == Phase.ONE ? 1 : 0; hop < lane.path().arcs().size(); hop++) {
      DeviceId device = backbone.device(lane.path().arcs().get(hop).from());
      int table = hop == 0 ? INTERMEDIATE_TABLE : ARRIVAL_TABLE;
      flows.add(
          pipeline.rule(
              device, table, 0, labelled(label), send(actions(), lane, hop, PortNumber.ANY)));
      for (PortNumber port : turningPorts(lane, hop)) {
        flows.add(
            pipeline.rule(
                device,
                table,
                1,
                labelled(label).matchInPort(port),
                send(actions(), lane, hop, port)));
      }
    }
    TrafficTreatment.Builder end =
        lane.phase() == Phase.ONE
            ? actions().popMpls(Pipeline.MPLS).transition(INTERMEDIATE_TABLE)
            : actions()
                .setMpls(MplsLabel.mplsLabel(Pipeline.EXPLICIT_NULL))
                .transition(INTERMEDIATE_TABLE);
    flows.add(
        pipeline.rule(backbone.device(lane.path().to()), ARRIVAL_TABLE, 0, labelled(label), end));
    return TunnelRules.of(key, Optional.of(lane.phase()), lane.path(), label, flows);
  }

  /**
   * The ports by which a packet may both arrive at a hop and leave it. Each needs a rule of its
   * own, since only IN_PORT sends a packet back. Phase 2 may start from any port; a later hop is
   * reached by the arc before it, or by that arc's detour.
   */
  private Set<PortNumber> turningPorts(Lane lane, int hop) {
    Arc arc = lane.path().arcs().get(hop);
    Set<PortNumber> ports = new LinkedHashSet<>(List.of(backbone.exit(arc).port()));
    lane.detour(arc).ifPresent(detour -> ports.add(backbone.exit(detour.arcs().get(0)).port()));
    if (hop > 0) {
      Arc before = lane.path().arcs().get(hop - 1);
      Arc detoured =
          lane.detour(before).map(detour -> Iterables.getLast(detour.arcs())).orElse(before);
      ports.retainAll(List.of(backbone.entry(before).port(), backbone.entry(detoured).port()));
    }
    return ports;
  }

  /**
   * Adds the action that sends a packet, which came in by the given port, over one hop of a lane.
   */
  private TrafficTreatment.Builder send(
      TrafficTreatment.Builder actions, Lane lane, int hop, PortNumber inPort) {
    Arc arc = lane.path().arcs().get(hop);
    ConnectPoint exit = backbone.exit(arc);
    if (lane.detour(arc).isEmpty()) {
      return actions.setOutput(output(exit, inPort));
    }
    Path detour = lane.detour(arc).get();
    ConnectPoint escape = backbone.exit(detour.arcs().get(0));
    // A detour's label comes off one router before its end, so a parallel link needs none.
    int label =
        detour.arcs().size() == 1 ? 0 : detours.computeIfAbsent(detour, this::detourRules).label();
    TrafficTreatment.Builder round = label == 0 ? actions() : push(label);
    List<GroupBucket> buckets =
        List.of(
            createFailoverGroupBucket(
                actions().setOutput(output(exit, inPort)).build(), exit.port(), null),
            createFailoverGroupBucket(
                round.setOutput(output(escape, inPort)).build(), escape.port(), null));
    String key =
        "failover:"
            + exit
            + "|"
            + escape.port()
            + ":"
            + label
            + (inPort.equals(PortNumber.ANY) ? "" : ":from " + inPort);
    return actions.group(group(exit.deviceId(), key, GroupDescription.Type.FAILOVER, buckets));
  }

  private String detourKey(Path detour) {
    return labels.key("detour", spell(detour));
  }

  private TunnelRules detourRules(Path detour) {
    String key = detourKey(detour);
    int label = labels.of(key);
    List<FlowRule> flows = new ArrayList<>();
    for (Arc arc : Iterables.skip(detour.arcs(), 1)) {
      ConnectPoint exit = backbone.exit(arc);
      TrafficTreatment.Builder actions =
          arc.to().equals(detour.to()) ? actions().popMpls(Pipeline.MPLS) : actions();
      flows.add(
          pipeline.rule(
              exit.deviceId(), ARRIVAL_TABLE, 0, labelled(label), actions.setOutput(exit.port())));
    }
    return TunnelRules.of(key, Optional.empty(), detour, label, flows);
  }

  private GroupId group(
      DeviceId device, String key, GroupDescription.Type type, List<GroupBucket> buckets) {
    groups.computeIfAbsent(
        key, unused -> pipeline.group(device, key, groupIds.of(key), type, buckets));
    return new GroupId(groupIds.of(key));
  }

  private String spell(Path path) {
    return path.arcs().stream()
        .map(arc -> arc.from() + "/" + backbone.exit(arc).port() + ">")
        .collect(joining("", "", path.to()));
  }

  private static PortNumber output(ConnectPoint exit, PortNumber inPort) {
    return exit.port().equals(inPort) ? PortNumber.IN_PORT : exit.port();
  }
}

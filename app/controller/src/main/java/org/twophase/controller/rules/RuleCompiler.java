package org.twophase.controller.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.onosproject.net.group.DefaultGroupBucket.createIndirectGroupBucket;
import static org.onosproject.net.group.DefaultGroupBucket.createSelectGroupBucket;
import static org.twophase.controller.rules.Pipeline.ARRIVAL_TABLE;
import static org.twophase.controller.rules.Pipeline.DELIVERY_TABLE;
import static org.twophase.controller.rules.Pipeline.INTERMEDIATE_TABLE;
import static org.twophase.controller.rules.Pipeline.actions;
import static org.twophase.controller.rules.Pipeline.labelled;
import static org.twophase.controller.rules.Pipeline.push;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** Makes the {@link Rules} of one plan. */
final class RuleCompiler {
  private final Pipeline pipeline;
  private final Backbone backbone;
  private final Plan plan;
  private final Numbering labels;
  private final Numbering groupIds;
  private final Map<Tunnel, TunnelRules> tunnels = new LinkedHashMap<>();
  private final Map<Tunnel, GroupDescription> heads = new LinkedHashMap<>();

  RuleCompiler(Pipeline pipeline, Backbone backbone, Plan plan, NumbersInUse inUse) {
    this.pipeline = pipeline;
    this.backbone = backbone;
    this.plan = plan;
    this.labels = Numbering.labels(inUse.labels());
    this.groupIds = Numbering.groupIds(inUse.groupIds());
  }

  Rules compile() {
    ImmutableMap.Builder<RouterPair, GroupDescription> splitters = ImmutableMap.builder();
    for (RouterPair pair : backbone.pairs()) {
      Multiset<Route> routes = Slots.deal(plan, pair);
      if (!routes.isEmpty()) {
        splitters.put(pair, splitter(pair, routes));
      }
    }
    return Rules.of(
        plan.tunnels().stream()
            .map(tunnels::get)
            .filter(Objects::nonNull)
            .collect(ImmutableList.toImmutableList()),
        ImmutableList.copyOf(heads.values()),
        splitters.build());
  }

  private GroupDescription splitter(RouterPair pair, Multiset<Route> routes) {
    List<GroupBucket> buckets = new ArrayList<>();
    // Open vSwitch makes only as many slots as the lightest bucket needs, and rounds the others
    // to them. One bucket of weight 1 gets us all 256, and so every weight exactly.
    boolean needsLightBucket =
        routes.elementSet().size() > 1
            && routes.entrySet().stream().noneMatch(route -> route.getCount() == 1);
    for (Multiset.Entry<Route> route : routes.entrySet()) {
      TrafficTreatment actions = start(route.getElement());
      int weight = route.getCount();
      if (needsLightBucket && buckets.isEmpty()) {
        buckets.add(createSelectGroupBucket(actions, (short) 1));
        weight--;
      }
      buckets.add(createSelectGroupBucket(actions, (short) weight));
    }
    DeviceId ingress = backbone.device(pair.ingress());
    String key = "split:" + ingress + ">" + backbone.device(pair.egress());
    return pipeline.group(ingress, key, groupIds.of(key), GroupDescription.Type.SELECT, buckets);
  }

  /** What the ingress does to send a packet along a route. */
  private TrafficTreatment start(Route route) {
    int inner = route.second().map(tunnel -> rules(tunnel).label()).orElse(Pipeline.EXPLICIT_NULL);
    return route.first().isPresent()
        ? push(inner).group(head(route.first().get())).build()
        : push(inner).setOutput(firstExit(route.second().orElseThrow()).port()).build();
  }

  private GroupId head(Tunnel tunnel) {
    GroupDescription head = heads.get(tunnel);
    if (head == null) {
      ConnectPoint exit = firstExit(tunnel);
      int label = rules(tunnel).label();
      String key = "head:" + exit + ":" + label;
      GroupBucket bucket = createIndirectGroupBucket(push(label).setOutput(exit.port()).build());
      head =
          pipeline.group(
              exit.deviceId(),
              key,
              groupIds.of(key),
              GroupDescription.Type.INDIRECT,
              List.of(bucket));
      heads.put(tunnel, head);
    }
    return new GroupId(requireNonNull(head.givenGroupId()));
  }

  private TunnelRules rules(Tunnel tunnel) {
    return tunnels.computeIfAbsent(
        tunnel,
        unused -> {
          String key =
              tunnel.path().arcs().stream()
                  .map(arc -> arc.from() + "/" + backbone.exit(arc).port() + ">")
                  .collect(joining("", "phase" + tunnel.phase().number() + ":", tunnel.to()));
          int label = labels.of(key);
          return TunnelRules.of(key, tunnel, label, flows(tunnel, label));
        });
  }

  private ImmutableList<FlowRule> flows(Tunnel tunnel, int label) {
    ImmutableList.Builder<FlowRule> flows = ImmutableList.builder();
    if (tunnel.phase() == Phase.TWO) {
      ConnectPoint exit = firstExit(tunnel);
      flows.add(forward(exit, INTERMEDIATE_TABLE, label));
      // Phase 1 may have come in by this very port, and then only IN_PORT sends the packet back.
      flows.add(
          pipeline.rule(
              exit.deviceId(),
              INTERMEDIATE_TABLE,
              1,
              labelled(label).matchInPort(exit.port()),
              actions().setOutput(PortNumber.IN_PORT)));
    }
    for (Arc arc : Iterables.skip(tunnel.path().arcs(), 1)) {
      flows.add(forward(backbone.exit(arc), ARRIVAL_TABLE, label));
    }
    TrafficTreatment.Builder end =
        tunnel.phase() == Phase.ONE
            ? actions().popMpls(Pipeline.MPLS).transition(INTERMEDIATE_TABLE)
            : actions().popMpls(Pipeline.IPV4).transition(DELIVERY_TABLE);
    flows.add(pipeline.rule(backbone.device(tunnel.to()), ARRIVAL_TABLE, 0, labelled(label), end));
    return flows.build();
  }

  private FlowRule forward(ConnectPoint exit, int table, int label) {
    return pipeline.rule(
        exit.deviceId(), table, 0, labelled(label), actions().setOutput(exit.port()));
  }

  private ConnectPoint firstExit(Tunnel tunnel) {
    return backbone.exit(tunnel.path().arcs().get(0));
  }
}

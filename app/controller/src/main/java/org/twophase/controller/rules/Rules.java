package org.twophase.controller.rules;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.config.SwitchLimits;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;
import org.twophase.plan.Contingency;
import org.twophase.plan.Failure;
import org.twophase.plan.Plan;

/**
 * All that a plan puts on the switches, but for the {@link EdgeRules}, which follow the hosts. Only
 * the select groups depend on what is down.
 */
public final class Rules {
  private final Pipeline pipeline;
  private final Network network;
  private final ImmutableMap<Failure, Outage> covered;
  private final ImmutableMap<RouterPair, Splitter> splitters;
  private final ImmutableList<TunnelRules> tunnels;
  private final ImmutableList<GroupDescription> failovers;
  private final ImmutableList<GroupDescription> heads;

  private Rules(
      Pipeline pipeline,
      Network network,
      Set<Failure> covered,
      Map<RouterPair, Splitter> splitters,
      LabelPaths paths) {
    this.pipeline = pipeline;
    this.network = network;
    this.covered = Maps.toMap(covered, failure -> Outage.of(failure, network));
    this.splitters = ImmutableMap.copyOf(splitters);
    this.tunnels = paths.tunnels();
    this.failovers = paths.groups(GroupDescription.Type.FAILOVER);
    this.heads = paths.groups(GroupDescription.Type.INDIRECT);
  }

  /**
   * Compiles a plan that has been verified on the backbone's network, under its settings.
   *
   * @throws org.twophase.api.TwoPhaseException if the labels do not suffice
   */
  public static Rules compile(ApplicationId app, Backbone backbone, Plan plan, NumbersInUse inUse) {
    SwitchLimits limits = backbone.settings().limits();
    Pipeline pipeline = new Pipeline(app, limits.basePriority());
    Numbering groupIds = Numbering.groupIds(inUse.groupIds());
    Labels labels =
        new Labels(limits, inUse.labels(), Numbering.labels(limits.labels(), inUse.labels()));
    LabelPaths paths = new LabelPaths(pipeline, backbone, labels, groupIds);
    Map<Failure, Plan> during = new LinkedHashMap<>();
    for (Contingency contingency : plan.contingencies()) {
      during.put(contingency.failure(), plan.during(contingency));
    }
    Map<RouterPair, Splitter> splitters = new LinkedHashMap<>();
    for (RouterPair pair : backbone.pairs()) {
      ImmutableList<Bucket> buckets = Bucket.all(pair, plan, during);
      if (buckets.isEmpty()) {
        continue;
      }
      Map<Route, TrafficTreatment> starts = new LinkedHashMap<>();
      for (Bucket bucket : buckets) {
        paths.carry(bucket);
        starts.computeIfAbsent(bucket.normal(), paths::start);
        bucket.instead().values().forEach(route -> starts.computeIfAbsent(route, paths::start));
      }
      DeviceId ingress = backbone.device(pair.ingress());
      String key = "split:" + ingress + ">" + backbone.device(pair.egress());
      int id = groupIds.of(key);
      splitters.put(
          pair,
          new Splitter(
              buckets,
              ImmutableMap.copyOf(starts),
              described ->
                  pipeline.group(ingress, key, id, GroupDescription.Type.SELECT, described)));
    }
    labels.requireEnough();
    return new Rules(pipeline, backbone.network(), during.keySet(), splitters, paths);
  }

  /** The tunnels and detours that some bucket uses, normally or under a covered failure. */
  public ImmutableList<TunnelRules> tunnels() {
    return tunnels;
  }

  public ImmutableList<FlowRule> flows() {
    return tunnels.stream()
        .flatMap(tunnel -> tunnel.flows().stream())
        .collect(ImmutableList.toImmutableList());
  }

  /** The groups that send on an arc while its port is up, and on a detour otherwise. */
  public ImmutableList<GroupDescription> failovers() {
    return failovers;
  }

  /** For each phase 1 tunnel, the group that pushes its label: a bucket can push only one. */
  public ImmutableList<GroupDescription> heads() {
    return heads;
  }

  /**
   * Each pair's select group while something is down: stored if that is covered, else best effort.
   */
  public ImmutableList<GroupDescription> splitters(Outage outage) {
    // A router that counts as failed may still forward, so its own pairs avoid only what else is
    // down.
    Map<String, Outage> others =
        Maps.toMap(
            outage.routers(),
            router -> outage.minus(Outage.of(Failure.of(Failure.Kind.NODE, router), network)));
    Map<Outage, Optional<Failure>> answers = new HashMap<>();
    ImmutableList.Builder<GroupDescription> groups = ImmutableList.builder();
    splitters.forEach(
        (pair, splitter) -> {
          Outage felt =
              others.getOrDefault(pair.ingress(), others.getOrDefault(pair.egress(), outage));
          groups.add(
              felt.isNone()
                  ? splitter.normal()
                  : splitter.during(answers.computeIfAbsent(felt, this::answer), felt));
        });
    return groups.build();
  }

  public ImmutableList<GroupDescription> groups(Outage outage) {
    return ImmutableList.copyOf(Iterables.concat(failovers, heads, splitters(outage)));
  }

  /** Each failure that the plan covers, with what it takes down. */
  public ImmutableMap<Failure, Outage> covered() {
    return covered;
  }

  public boolean covers(Outage outage) {
    // A failed router's links are avoided, but any other may rely on a detour that is never taken.
    boolean detoursFail =
        !failovers.isEmpty() && outage.routers().isEmpty() && !outage.silent().isEmpty();
    return outage.isNone() || (outage.coveredBy(covered).isPresent() && !detoursFail);
  }

  private Optional<Failure> answer(Outage outage) {
    return outage.coveredBy(covered).or(() -> outage.greatestPart(covered));
  }

  Pipeline pipeline() {
    return pipeline;
  }

  Optional<GroupId> splitterId(RouterPair pair) {
    return Optional.ofNullable(splitters.get(pair))
        .map(each -> new GroupId(each.normal().givenGroupId()));
  }
}

package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.topology.Backbone;
import org.twophase.network.RouterPair;
import org.twophase.plan.Plan;

/** All that a plan puts on the switches, but for the {@link EdgeRules}, which follow the hosts. */
@AutoValue
public abstract class Rules {
  /** Compiles a plan that has been verified on the backbone's network. */
  public static Rules compile(Pipeline pipeline, Backbone backbone, Plan plan, NumbersInUse inUse) {
    return new RuleCompiler(pipeline, backbone, plan, inUse).compile();
  }

  static Rules of(
      ImmutableList<TunnelRules> tunnels,
      ImmutableList<GroupDescription> heads,
      ImmutableMap<RouterPair, GroupDescription> splitters) {
    return new AutoValue_Rules(tunnels, heads, splitters);
  }

  /** The tunnels that some bucket uses. */
  public abstract ImmutableList<TunnelRules> tunnels();

  /** For each phase 1 tunnel, the group that pushes its label: a bucket can push only one. */
  public abstract ImmutableList<GroupDescription> heads();

  /** For each pair, the select group that chooses a flow's intermediate and both its tunnels. */
  public abstract ImmutableMap<RouterPair, GroupDescription> splitters();

  public final ImmutableList<GroupDescription> groups() {
    return ImmutableList.copyOf(Iterables.concat(heads(), splitters().values()));
  }

  public final ImmutableList<FlowRule> flows() {
    return tunnels().stream()
        .flatMap(tunnel -> tunnel.flows().stream())
        .collect(ImmutableList.toImmutableList());
  }
}

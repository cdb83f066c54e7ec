package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import org.onosproject.net.flow.FlowRule;
import org.twophase.plan.Tunnel;

/** One tunnel as the switches carry it: one label from end to end, and the rules that match it. */
@AutoValue
public abstract class TunnelRules {
  static TunnelRules of(String key, Tunnel tunnel, int label, ImmutableList<FlowRule> flows) {
    return new AutoValue_TunnelRules(key, tunnel, label, flows);
  }

  /** Its intent's key: the phase, and each router on the way with the port that it sends on. */
  public abstract String key();

  public abstract Tunnel tunnel();

  public abstract int label();

  public abstract ImmutableList<FlowRule> flows();
}

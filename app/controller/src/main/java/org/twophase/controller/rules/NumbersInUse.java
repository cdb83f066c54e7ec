package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.twophase.controller.topology.Outage;

/** The labels and group ids that our tunnels and groups on the switches have, by their keys. */
@AutoValue
public abstract class NumbersInUse {
  public static NumbersInUse none() {
    return of(Map.of(), Map.of());
  }

  public static NumbersInUse of(Map<String, Integer> labels, Map<String, Integer> groupIds) {
    return new AutoValue_NumbersInUse(ImmutableMap.copyOf(labels), ImmutableMap.copyOf(groupIds));
  }

  /** The numbers that some rules have. */
  public static NumbersInUse by(Rules rules) {
    Map<String, Integer> labels = new LinkedHashMap<>();
    rules.tunnels().forEach(tunnel -> labels.put(tunnel.key(), tunnel.label()));
    Map<String, Integer> groupIds = new LinkedHashMap<>();
    rules
        .groups(Outage.none())
        .forEach(group -> groupIds.put(Pipeline.key(group), group.givenGroupId()));
    return of(labels, groupIds);
  }

  public abstract ImmutableMap<String, Integer> labels();

  public abstract ImmutableMap<String, Integer> groupIds();

  /** These and some others, which prevail where both have a key. */
  public final NumbersInUse and(NumbersInUse others) {
    Map<String, Integer> labels = new HashMap<>(labels());
    labels.putAll(others.labels());
    Map<String, Integer> groupIds = new HashMap<>(groupIds());
    groupIds.putAll(others.groupIds());
    return of(labels, groupIds);
  }
}

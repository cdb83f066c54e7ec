package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import java.util.Map;

/** The labels and group ids that our tunnels and groups on the switches have, by their keys. */
@AutoValue
public abstract class NumbersInUse {
  public static NumbersInUse none() {
    return of(Map.of(), Map.of());
  }

  public static NumbersInUse of(Map<String, Integer> labels, Map<String, Integer> groupIds) {
    return new AutoValue_NumbersInUse(ImmutableMap.copyOf(labels), ImmutableMap.copyOf(groupIds));
  }

  abstract ImmutableMap<String, Integer> labels();

  abstract ImmutableMap<String, Integer> groupIds();
}

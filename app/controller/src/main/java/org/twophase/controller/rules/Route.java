package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.util.Optional;
import org.twophase.controller.topology.Outage;

/** One way from an ingress to an egress. A phase is absent where its two ends are one router. */
@AutoValue
abstract class Route {
  static Route of(String intermediate, Optional<Lane> first, Optional<Lane> second) {
    return new AutoValue_Route(intermediate, first, second);
  }

  abstract String intermediate();

  abstract Optional<Lane> first();

  abstract Optional<Lane> second();

  @Memoized
  @Override
  public abstract int hashCode();

  @Override
  public abstract boolean equals(Object other);

  final boolean survives(Outage outage) {
    return !outage.routers().contains(intermediate())
        && first().map(lane -> lane.survives(outage)).orElse(true)
        && second().map(lane -> lane.survives(outage)).orElse(true);
  }
}

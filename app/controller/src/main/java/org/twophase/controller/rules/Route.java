package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.twophase.plan.Tunnel;

/** One way from an ingress to an egress. A phase is absent where its two ends are one router. */
@AutoValue
abstract class Route {
  static Route of(Optional<Tunnel> first, Optional<Tunnel> second) {
    return new AutoValue_Route(first, second);
  }

  abstract Optional<Tunnel> first();

  abstract Optional<Tunnel> second();
}

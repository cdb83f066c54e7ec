package org.twophase.solve;

import com.google.auto.value.AutoValue;
import org.twophase.plan.Phase;

/** One phase of a slice, between one router and the intermediate. */
@AutoValue
abstract class Leg {
  static Leg of(Slice slice, Phase phase, int router) {
    return new AutoValue_Leg(slice, phase, router);
  }

  abstract Slice slice();

  abstract Phase phase();

  abstract int router();

  final double hoseMbps(Topology topology) {
    return topology.hoseMbps(phase(), router());
  }

  final boolean endsAt(int end) {
    return end == router() || end == slice().intermediate();
  }
}

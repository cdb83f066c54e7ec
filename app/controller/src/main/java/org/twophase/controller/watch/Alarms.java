package org.twophase.controller.watch;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.twophase.api.HoseLoad.Direction;
import org.twophase.api.Notice;
import org.twophase.api.TwoPhaseEvent;
import org.twophase.format.Rates;

/** Decides which hoses count as exceeded: at once, and until they have been kept for a while. */
final class Alarms {
  private static final long CALM = SECONDS.toNanos(30);

  private Map<HoseId, Long> withinSinceNanos = Map.of();

  /** To be told every measurement, on every node, so that any is ready to lead. */
  void observe(List<Gauge> gauges, long nanos) {
    Map<HoseId, Long> within = new HashMap<>();
    for (Gauge gauge : gauges) {
      if (gauge.isWithin()) {
        within.put(gauge.id(), withinSinceNanos.getOrDefault(gauge.id(), nanos));
      }
    }
    withinSinceNanos = within;
  }

  /** The hoses that are exceeded now, given those that were. */
  Set<HoseId> exceeded(Set<HoseId> before, List<Gauge> gauges, long nanos) {
    Set<HoseId> exceeded = new HashSet<>(before);
    exceeded.removeIf(id -> nanos - withinSinceNanos.getOrDefault(id, nanos) >= CALM);
    gauges.stream().filter(Gauge::isBeyond).map(Gauge::id).forEach(exceeded::add);
    return exceeded;
  }

  static TwoPhaseEvent event(Gauge gauge, boolean exceeded, Instant time) {
    String message =
        String.format(
            "%s %s %s, %s its %s hose of %s",
            gauge.router(),
            gauge.id().direction() == Direction.INGRESS ? "sends" : "receives",
            Rates.format(gauge.mbps().orElseThrow()),
            exceeded ? "beyond" : "and again keeps to",
            gauge.id().direction().label(),
            Rates.format(gauge.hoseMbps()));
    return new TwoPhaseEvent(
        exceeded ? TwoPhaseEvent.Type.HOSE_EXCEEDED : TwoPhaseEvent.Type.HOSE_KEPT,
        Notice.of(message).withRouter(gauge.router()),
        time);
  }
}

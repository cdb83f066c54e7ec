package org.twophase.controller.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.controller.watch.Readings.nanos;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.twophase.api.HoseLoad.Direction;

class AlarmsTest {
  private static final HoseId ID = HoseId.of(DeviceId.deviceId("of:a"), Direction.INGRESS);
  private static final double UNKNOWN = Double.NaN;

  @Test
  void trafficPolicedAtTheHoseRaisesNothing() {
    // Two labels add 0.53% to full-size frames.
    assertThat(changes(100, 100.53, 101.9, 100.53)).isEmpty();
  }

  @Test
  void linkProbesDoNotExceedAHoseOfZero() {
    assertThat(changes(0, 0.001, 0.002, 0.5)).containsExactly("exceeded at 20");
  }

  @Test
  void aHoseIsKeptAgainAfterHalfAMinuteWithin() {
    assertThat(changes(100, 50, 120, 130, 100.53, 90, 90, 90, 90))
        .containsExactly("exceeded at 10", "kept at 60");
  }

  @Test
  void trafficThatHoversRoundTheHoseRaisesOneEvent() {
    assertThat(changes(100, 103, 99, 99, 103, 99, 99, 101.5, 99, 99, 103, 99))
        .containsExactly("exceeded at 0");
  }

  @Test
  void whatIsNotKnownNeitherExceedsNorKeepsAHose() {
    assertThat(changes(100, UNKNOWN, 120, 90, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, 90, 90, 90))
        .containsExactly("exceeded at 10");
  }

  /** The changes that rates measured 10 s apart bring. */
  private static List<String> changes(double hoseMbps, double... rates) {
    Alarms alarms = new Alarms();
    List<String> changes = new ArrayList<>();
    Set<HoseId> before = Set.of();
    for (int i = 0; i < rates.length; i++) {
      OptionalDouble mbps = DoubleStream.of(rates[i]).filter(Double::isFinite).findAny();
      List<Gauge> gauges = List.of(Gauge.of(ID, "a", hoseMbps, 1, mbps));
      alarms.observe(gauges, nanos(10 * i));
      Set<HoseId> after = alarms.exceeded(before, gauges, nanos(10 * i));
      if (!after.equals(before)) {
        changes.add((after.isEmpty() ? "kept at " : "exceeded at ") + 10 * i);
      }
      before = after;
    }
    return changes;
  }
}

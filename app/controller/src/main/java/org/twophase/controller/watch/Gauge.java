package org.twophase.controller.watch;

import com.google.auto.value.AutoValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** The rate through half of a hose at one moment, and what to make of it. */
@AutoValue
abstract class Gauge {
  /** ONOS's link probes and address resolution use each edge port, even where the hose is 0. */
  private static final double CHATTER_MBPS_PER_PORT = 0.01;

  /** Both lie above the hose, since a switch does not read its counters and its clock at once. */
  private static final double EXCEEDED_ABOVE = 1.02;

  private static final double KEPT_UP_TO = 1.01;

  private static final BigDecimal HEADROOM = new BigDecimal("1.2");

  static Gauge of(HoseId id, String router, double hoseMbps, int ports, OptionalDouble mbps) {
    return new AutoValue_Gauge(id, router, hoseMbps, ports, mbps);
  }

  abstract HoseId id();

  abstract String router();

  abstract double hoseMbps();

  /** How many edge ports it sums. */
  abstract int ports();

  abstract OptionalDouble mbps();

  /** A rate that is not known is neither beyond the hose nor within it. */
  final boolean isBeyond() {
    return mbps().stream().anyMatch(mbps -> mbps > hoseMbps() * EXCEEDED_ABOVE + chatterMbps());
  }

  final boolean isWithin() {
    return mbps().stream().anyMatch(mbps -> mbps <= hoseMbps() * KEPT_UP_TO + chatterMbps());
  }

  /** A round hose for a peak, unless that is no traffic to speak of. */
  final OptionalDouble suggestion(double peakMbps) {
    return peakMbps <= chatterMbps()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            BigDecimal.valueOf(peakMbps)
                .multiply(HEADROOM)
                .round(new MathContext(2, RoundingMode.CEILING))
                .doubleValue());
  }

  private double chatterMbps() {
    return CHATTER_MBPS_PER_PORT * Math.max(1, ports());
  }
}

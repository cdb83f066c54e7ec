package org.twophase.controller.watch;

import com.google.auto.value.AutoValue;

/** What passes one way through a port. */
@AutoValue
abstract class PortRate {
  private static final int LABEL_BITS = 32;

  static PortRate of(long bytes, long packets, double seconds) {
    return new AutoValue_PortRate(bytes / seconds * Byte.SIZE / 1e6, packets / seconds);
  }

  abstract double mbps();

  abstract double packetsPerSecond();

  /** The rate once each packet has the labels of both phases. */
  final double labelledMbps() {
    return mbps() + packetsPerSecond() * 2 * LABEL_BITS / 1e6;
  }
}

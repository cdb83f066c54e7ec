package org.twophase.controller.watch;

import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultPortStatistics;

/** Port counters as a switch would give them. */
final class Readings {
  private Readings() {}

  static long nanos(double seconds) {
    return Math.round(seconds * 1e9);
  }

  /** Those of a port that has carried steady rates, in frames of 100 bytes, since it was made. */
  static DefaultPortStatistics.Builder steady(
      int port, double ageSeconds, double inMbps, double outMbps) {
    long in = Math.round(inMbps * 1250 * ageSeconds);
    long out = Math.round(outMbps * 1250 * ageSeconds);
    return DefaultPortStatistics.builder()
        .setDeviceId(DeviceId.NONE)
        .setPort(PortNumber.portNumber(port))
        .setPacketsReceived(in)
        .setBytesReceived(100 * in)
        .setPacketsSent(out)
        .setBytesSent(100 * out)
        .setDurationSec((long) ageSeconds)
        .setDurationNano(nanos(ageSeconds % 1));
  }
}

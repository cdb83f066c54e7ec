package org.twophase.controller.watch;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.PortStatistics;

/**
 * The latest readings of one switch's port counters, and the rates that follow from them. Where
 * they leave a doubt there is no rate.
 *
 * <p>ONOS's own deltas will not do: they go negative at a reset, and stay for ever once a switch
 * stops answering.
 */
final class Counters {
  static final Counters NONE = new Counters(List.of());

  /** Two of ONOS's polls of 5 s, even if one is late. */
  private static final long WINDOW = SECONDS.toNanos(8);

  /** For a switch that does not time its counters, so that a delay on the way matters little. */
  private static final long UNTIMED_WINDOW = SECONDS.toNanos(58);

  private static final long LEAST_PATIENCE = SECONDS.toNanos(15);
  private static final long LONGEST_GAP = SECONDS.toNanos(150);

  /** OpenFlow sets all bits of a field that a switch does not support. */
  private static final long NO_DURATION = 0xffff_ffffL;

  private final ImmutableList<Reading> readings;

  private Counters(List<Reading> readings) {
    this.readings = ImmutableList.copyOf(readings);
  }

  /** With a reading that has just arrived, and without those that are no longer needed. */
  Counters plus(Collection<PortStatistics> ports, long nowNanos) {
    Reading latest = new Reading(ports, nowNanos);
    if (readings.isEmpty() || nowNanos - latest().nanos > LONGEST_GAP) {
      return new Counters(List.of(latest));
    }
    int first = Math.max(0, lastBefore(nowNanos - UNTIMED_WINDOW));
    return new Counters(
        ImmutableList.<Reading>builder()
            .addAll(readings.subList(first, readings.size()))
            .add(latest)
            .build());
  }

  /** Whether no more than two polls are overdue, at the pace of the last. */
  boolean isFresh(long nowNanos) {
    if (readings.size() < 2) {
      return false;
    }
    long pace = latest().nanos - readings.get(readings.size() - 2).nanos;
    return nowNanos - latest().nanos <= Math.max(LEAST_PATIENCE, Math.min(3 * pace, LONGEST_GAP));
  }

  Optional<PortRate> received(PortNumber port, long nowNanos) {
    return rate(port, PortStatistics::bytesReceived, PortStatistics::packetsReceived, nowNanos);
  }

  Optional<PortRate> sent(PortNumber port, long nowNanos) {
    return rate(port, PortStatistics::bytesSent, PortStatistics::packetsSent, nowNanos);
  }

  private Optional<PortRate> rate(
      PortNumber port,
      ToLongFunction<PortStatistics> bytes,
      ToLongFunction<PortStatistics> packets,
      long nowNanos) {
    if (!isFresh(nowNanos)) {
      return Optional.empty();
    }
    boolean timed = readings.stream().anyMatch(reading -> isTimed(reading.ports.get(port)));
    int start = lastBefore(latest().nanos - (timed ? WINDOW : UNTIMED_WINDOW));
    if (start < 0) {
      return Optional.empty();
    }
    List<PortStatistics> window =
        readings.stream().skip(start).map(reading -> reading.ports.get(port)).collect(toList());
    if (window.stream().anyMatch(Objects::isNull)
        || !neverFalls(window, bytes)
        || !neverFalls(window, packets)
        || (timed && !neverFalls(window, Counters::ageNanos))) {
      return Optional.empty();
    }
    PortStatistics first = window.get(0);
    PortStatistics last = Iterables.getLast(window);
    long nanos =
        timed ? ageNanos(last) - ageNanos(first) : latest().nanos - readings.get(start).nanos;
    // A switch that cannot read its counters may give zeros, and later their whole sum.
    if (nanos < WINDOW / 2 || (isBlank(first) && !isBlank(last))) {
      return Optional.empty();
    }
    return Optional.of(
        PortRate.of(
            bytes.applyAsLong(last) - bytes.applyAsLong(first),
            packets.applyAsLong(last) - packets.applyAsLong(first),
            nanos / 1e9));
  }

  private Reading latest() {
    return Iterables.getLast(readings);
  }

  /** The index of the last reading that had arrived by a moment, or -1. */
  private int lastBefore(long nanos) {
    return (int) readings.stream().filter(reading -> reading.nanos - nanos <= 0).count() - 1;
  }

  /** A counter that is not supported reads as -1. */
  private static boolean neverFalls(
      List<PortStatistics> window, ToLongFunction<PortStatistics> counter) {
    long before = 0;
    for (PortStatistics each : window) {
      if (counter.applyAsLong(each) < before) {
        return false;
      }
      before = counter.applyAsLong(each);
    }
    return true;
  }

  /** A clock of whole seconds is too coarse for the short window. */
  private static boolean isTimed(@Nullable PortStatistics port) {
    return port != null && port.durationNano() > 0 && ageNanos(port) > 0;
  }

  /** By the switch's clock, or -1. */
  private static long ageNanos(PortStatistics port) {
    return port.durationSec() >= NO_DURATION || port.durationNano() >= SECONDS.toNanos(1)
        ? -1
        : SECONDS.toNanos(port.durationSec()) + port.durationNano();
  }

  private static boolean isBlank(PortStatistics port) {
    return port.bytesReceived() == 0 && port.bytesSent() == 0;
  }

  private static final class Reading {
    final Map<PortNumber, PortStatistics> ports;
    final long nanos;

    Reading(Collection<PortStatistics> ports, long nanos) {
      this.ports = Maps.uniqueIndex(ports, PortStatistics::portNumber);
      this.nanos = nanos;
    }
  }
}

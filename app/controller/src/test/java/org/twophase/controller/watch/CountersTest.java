package org.twophase.controller.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twophase.controller.watch.Readings.nanos;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultPortStatistics;

/** One port that receives 80 Mbit/s throughout, so any other figure is wrong. */
class CountersTest {
  private Counters counters = Counters.NONE;

  @Test
  void theSwitchsClockTimesTheRateHoweverLateAReadingArrives() {
    read(3, aged(100.5));
    read(5, aged(105.5));
    assertThat(mbps(5)).isEmpty();

    read(11.5, aged(110.5));
    assertRight(12);
  }

  @Test
  void countersThatStopComingGoStale() {
    poll(0, 10);

    assertRight(25);
    assertThat(mbps(26)).isEmpty();
  }

  @Test
  void slowerPollsAreNotStale() {
    read(0, aged(100.5));
    read(60, aged(160.5));

    assertRight(125);
    assertThat(mbps(211)).isEmpty();
  }

  @Test
  void afterALongSilenceNoOldAverageIsGivenAsTheRate() {
    poll(0, 10);
    poll(600, 605);

    assertThat(mbps(605)).isEmpty();
  }

  @Test
  void aResetIsUnknownUntilItHasLeftTheWindow() {
    poll(0, 10);
    read(15, aged(2.5));
    assertThat(mbps(15)).isEmpty();
    read(20, aged(7.5));
    assertThat(mbps(20)).isEmpty();

    read(25, aged(12.5));
    assertRight(25);
  }

  @Test
  void aResetShowsInTheClockThoughTheCountersHaveCaughtUp() {
    read(0, Readings.steady(1, 100.5, 0.01, 1));
    read(5, Readings.steady(1, 105.5, 0.01, 1));
    read(10, aged(2.5));

    assertThat(mbps(10)).isEmpty();
  }

  @Test
  void countersClearedUnderARunningClockAreUnknown() {
    poll(0, 10);
    read(15, aged(115.5).setBytesReceived(5000).setPacketsReceived(50));

    assertThat(mbps(15)).isEmpty();
  }

  @Test
  void zerosFollowedByTheWholeSumAreNoBurst() {
    poll(0, 10);
    read(15, Readings.steady(1, 115.5, 0, 0));
    read(20, Readings.steady(1, 120.5, 0, 0));
    for (int second = 25; second <= 30; second += 5) {
      poll(second, second);
      assertThat(mbps(second)).isEmpty();
    }

    poll(35, 35);
    assertRight(35);
  }

  @Test
  void aCounterThatIsNotSupportedIsNotZero() {
    for (int second = 0; second <= 10; second += 5) {
      read(second, aged(100.5 + second).setBytesReceived(-1));
    }

    assertThat(mbps(10)).isEmpty();
  }

  @Test
  void theSameReadingOverAndOverIsNotZero() {
    for (int second = 0; second <= 10; second += 5) {
      read(second, aged(100.5));
    }

    assertThat(mbps(10)).isEmpty();
  }

  @Test
  void aPortThatAReadingLeavesOutIsUnknown() {
    poll(0, 10);
    counters = counters.plus(List.of(), nanos(15));
    poll(20, 20);

    assertThat(mbps(20)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 0xffff_ffffL})
  void withoutTheSwitchsClockItTakesAMinute(long noDuration) {
    for (int second = 0; second <= 60; second += 5) {
      assertThat(mbps(second)).isEmpty();
      read(second, aged(100 + second).setDurationSec(noDuration).setDurationNano(noDuration));
    }

    assertRight(60);
  }

  private static DefaultPortStatistics.Builder aged(double seconds) {
    return Readings.steady(1, seconds, 80, 1);
  }

  private void poll(int from, int to) {
    for (int second = from; second <= to; second += 5) {
      read(second, aged(100.5 + second));
    }
  }

  private void read(double second, DefaultPortStatistics.Builder port) {
    counters = counters.plus(List.of(port.build()), nanos(second));
  }

  private Optional<Double> mbps(double second) {
    return counters.received(PortNumber.portNumber(1), nanos(second)).map(PortRate::mbps);
  }

  private void assertRight(double second) {
    assertThat(mbps(second).orElseThrow()).isCloseTo(80, within(1e-6));
  }
}

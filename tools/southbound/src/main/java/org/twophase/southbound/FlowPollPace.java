package org.twophase.southbound;

import java.time.Duration;
import java.util.Arrays;

/**
 * Decides in which seconds one switch's rules are polled.
 *
 * <p>That is every fifth. But stock ONOS stops polling a switch that is sent a burst of rules until
 * the last 15 seconds are quieter than the last minute, so a large install is confirmed some 20
 * seconds late. An app's timeouts have to allow for that.
 */
final class FlowPollPace {
  private static final int PERIOD_SECONDS = 5;
  private static final int MINUTE = 60;
  private static final int BURST_SECONDS = 2;
  private static final int QUIET_SECONDS = 15;
  private static final double NEVER_A_BURST = 50;
  private static final double ALWAYS_A_BURST = 500;

  /** Messages sent in each of the last seconds, the present one first. */
  private final int[] sent = new int[MINUTE];

  private boolean paused;
  private int secondsToPoll = 1;

  /** How long one of these seconds lasts. A shorter period shortens the pause after a burst too. */
  static Duration tickFor(Duration pollPeriod) {
    return pollPeriod.dividedBy(PERIOD_SECONDS);
  }

  synchronized void sent(int messages) {
    sent[0] += messages;
  }

  /** Ends a second, and says whether to poll now. */
  synchronized boolean tick() {
    if (rate(BURST_SECONDS) > Math.max(NEVER_A_BURST, Math.min(ALWAYS_A_BURST, 2 * rate(MINUTE)))) {
      paused = true;
    } else if (paused && rate(QUIET_SECONDS) < rate(MINUTE)) {
      paused = false;
      secondsToPoll = PERIOD_SECONDS + 1;
    }
    System.arraycopy(sent, 0, sent, 1, MINUTE - 1);
    sent[0] = 0;
    if (paused || --secondsToPoll > 0) {
      return false;
    }
    secondsToPoll = PERIOD_SECONDS;
    return true;
  }

  private double rate(int seconds) {
    return Arrays.stream(sent, 0, seconds).sum() / (double) seconds;
  }
}

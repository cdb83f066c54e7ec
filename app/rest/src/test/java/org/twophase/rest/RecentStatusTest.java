package org.twophase.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseException;

class RecentStatusTest {
  private final Queue<Runnable> background = new ArrayDeque<>();
  private Duration now = Duration.ZERO;
  private final RecentStatus recent =
      new RecentStatus(
          background::add,
          new Ticker() {
            @Override
            public long read() {
              return now.toNanos();
            }
          },
          Duration.ZERO);

  @Test
  void scrapesShareOneSlowReadingAndLeaveItsThreadMostlyIdle() {
    assertThat(scrape(0)).isEmpty();
    assertThat(scrape(1)).isEmpty();
    finishReading(3);

    assertThat(scrape(29)).containsExactly(29L);
    assertThat(background).isEmpty();

    assertThat(scrape(30)).containsExactly(30L);
    finishReading(31);
    assertThat(scrape(32)).containsExactly(2L);
  }

  @Test
  void aStatusThatCanNoLongerBeReadIsNotGivenAsTheLastOne() {
    scrape(0);
    finishReading(0);
    scrape(
        10,
        () -> {
          throw new TwoPhaseException("no storage");
        });
    finishReading(10);

    assertThat(scrape(11)).isEmpty();
  }

  private List<Long> scrape(int second) {
    return scrape(second, Status.builder(Status.State.IDLE)::build);
  }

  /** The age of the status that it got, if any. */
  private List<Long> scrape(int second, Supplier<Status> source) {
    now = Duration.ofSeconds(second);
    List<Long> ages = new ArrayList<>();
    recent.read(source, (status, age) -> ages.add(age.toSeconds()));
    return ages;
  }

  private void finishReading(int second) {
    now = Duration.ofSeconds(second);
    assertThat(background).hasSize(1);
    background.remove().run();
  }
}

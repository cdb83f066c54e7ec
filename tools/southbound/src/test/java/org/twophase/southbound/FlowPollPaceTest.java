package org.twophase.southbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowPollPaceTest {
  @Test
  void aFewRulesLeaveThePollAtEveryFifthSecond() {
    assertThat(pollsAfter(100)).containsExactly(1, 6, 11, 16, 21, 26);
  }

  @Test
  void aBurstPutsThePollOffUntilFiveSecondsAfterFifteenQuietOnes() {
    assertThat(pollsAfter(101)).containsExactly(21, 26);
  }

  private static List<Integer> pollsAfter(int rules) {
    FlowPollPace pace = new FlowPollPace();
    pace.sent(rules);
    return IntStream.rangeClosed(1, 30).filter(second -> pace.tick()).boxed().toList();
  }
}

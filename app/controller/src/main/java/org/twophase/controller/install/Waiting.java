package org.twophase.controller.install;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.twophase.api.TwoPhaseException;

/**
 * Waits for switches to confirm. ONOS learns that by polling them: groups every 10 s, flows 5 s.
 */
final class Waiting {
  private static final Duration PATIENCE = Duration.ofSeconds(45);
  private static final Duration PAUSE = Duration.ofMillis(200);

  private Waiting() {}

  /**
   * Returns once no item is pending. A large network may take long, so it gives up only when none
   * has been confirmed for a while.
   *
   * @param pending says what an item still lacks, or throws if it has failed for good
   */
  static <T> void untilDone(Collection<T> items, Function<T, Optional<String>> pending)
      throws InterruptedException {
    List<T> left = new ArrayList<>(items);
    long progressAt = System.nanoTime();
    while (true) {
      if (left.removeIf(item -> pending.apply(item).isEmpty())) {
        progressAt = System.nanoTime();
      }
      if (left.isEmpty()) {
        return;
      }
      if (System.nanoTime() - progressAt > PATIENCE.toNanos()) {
        Optional<String> lack = pending.apply(left.get(0));
        if (lack.isPresent()) {
          String more = left.size() > 1 ? ", and " + (left.size() - 1) + " more like it" : "";
          throw new TwoPhaseException("after " + PATIENCE.toSeconds() + " s, " + lack.get() + more);
        }
      }
      Thread.sleep(PAUSE.toMillis());
    }
  }
}

package org.twophase.controller.install;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.twophase.api.TwoPhaseException;

/**
 * Waits for switches to confirm. ONOS learns that by polling them: groups every 10 s, flows 5 s.
 */
final class Waiting {
  private static final Duration PAUSE = Duration.ofMillis(200);

  private final Fence fence;
  private final Supplier<Duration> timeout;

  Waiting(Fence fence, Supplier<Duration> timeout) {
    this.fence = fence;
    this.timeout = timeout;
  }

  /**
   * Returns once no item is pending. A large network may take long, so it gives up only when none
   * has been confirmed for the timeout.
   *
   * @param pending says what an item still lacks, or throws if it has failed for good
   * @param again sends an item once more. ONOS loses what is on its way to a node that dies.
   */
  <T> void untilDone(Collection<T> items, Function<T, Optional<String>> pending, Consumer<T> again)
      throws InterruptedException {
    Duration patience = timeout.get();
    List<T> left = new ArrayList<>(items);
    long progressAt = System.nanoTime();
    long sentAt = progressAt;
    while (true) {
      long now = System.nanoTime();
      if (left.removeIf(item -> pending.apply(item).isEmpty())) {
        progressAt = now;
        sentAt = now;
      }
      if (left.isEmpty()) {
        return;
      }
      if (now - progressAt > patience.toNanos()) {
        Optional<String> lack = pending.apply(left.get(0));
        if (lack.isPresent()) {
          String more = left.size() > 1 ? ", and " + (left.size() - 1) + " more like it" : "";
          throw new TwoPhaseException("after " + patience.toSeconds() + " s, " + lack.get() + more);
        }
      } else if (now - sentAt > patience.toNanos() / 3) {
        left.forEach(again);
        sentAt = now;
      }
      fence.check();
      Thread.sleep(PAUSE.toMillis());
    }
  }
}

package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.twophase.api.TwoPhaseException;

/** Submits and removes intents of any kind, and waits for ONOS to have done so. */
final class Intents {
  private final IntentService intents;
  private final Fence fence;
  private final Waiting waiting;

  Intents(IntentService intents, Fence fence, Waiting waiting) {
    this.intents = intents;
    this.fence = fence;
    this.waiting = waiting;
  }

  /**
   * Submits intents, and waits until they are INSTALLED.
   *
   * @param isPossible an intent that stops being so is no longer waited for
   * @param failure what to say, before its key, of one that fails
   */
  <T extends Intent> void install(Collection<T> wanted, Predicate<T> isPossible, String failure)
      throws InterruptedException {
    Consumer<T> submit = fenced(intents::submit);
    wanted.forEach(submit);
    waiting.untilDone(
        wanted,
        intent -> isPossible.test(intent) ? pendingInstall(intent, failure) : Optional.empty(),
        submit);
  }

  /**
   * Withdraws and purges intents. One that crosses a disconnected switch ends up CORRUPT, and stays
   * until that switch is back.
   */
  <T extends Intent> void remove(List<T> stale, Predicate<T> areConnected)
      throws InterruptedException {
    Consumer<T> withdraw = fenced(intents::withdraw);
    stale.forEach(withdraw);
    waiting.untilDone(
        stale,
        intent ->
            pendingUnless(intent, IntentState.WITHDRAWN).filter(lack -> areConnected.test(intent)),
        withdraw);
    List<T> withdrawn =
        stale.stream()
            .filter(intent -> pendingUnless(intent, IntentState.WITHDRAWN).isEmpty())
            .collect(toList());
    Consumer<T> purge = fenced(intents::purge);
    withdrawn.forEach(purge);
    waiting.untilDone(
        withdrawn,
        intent ->
            Optional.ofNullable(intents.getIntent(intent.key()))
                .map(left -> "intent " + left.key() + " is not purged"),
        purge);
  }

  private Optional<String> pendingInstall(Intent intent, String failure) {
    if (!intent.equals(intents.getIntent(intent.key()))) {
      return Optional.of("ONOS has not taken up intent " + intent.key());
    }
    IntentState state = intents.getIntentState(intent.key());
    if (state == IntentState.FAILED || state == IntentState.CORRUPT) {
      throw new TwoPhaseException(failure + intent.key());
    }
    return pendingUnless(intent, IntentState.INSTALLED);
  }

  private Optional<String> pendingUnless(Intent intent, IntentState wanted) {
    return Optional.ofNullable(intents.getIntentState(intent.key()))
        .filter(state -> state != wanted)
        .map(state -> "intent " + intent.key() + " is " + state);
  }

  private <T extends Intent> Consumer<T> fenced(Consumer<Intent> write) {
    return intent -> {
      fence.check();
      write.accept(intent);
    };
  }
}

package org.twophase.controller.lead;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.store.Request;
import org.twophase.controller.store.RequestStore;
import org.twophase.controller.store.Ticket;

/** Files this node's requests for the leader, and follows each until it is answered. */
public final class Messenger {
  private static final Logger log = LoggerFactory.getLogger(Messenger.class);

  /** About a minute in all, well above an election. A leader that keeps failing adds up to it. */
  private static final int LEADERLESS_LOOKS = 60;

  private final RequestStore requests;
  private final BooleanSupplier hasLeader;
  private final Map<String, Errand> errands = new ConcurrentHashMap<>();
  private final Ticker ticker = new Ticker("messenger");
  private final Runnable stopListening;

  public Messenger(RequestStore requests, BooleanSupplier hasLeader) {
    this.requests = requests;
    this.hasLeader = hasLeader;
    stopListening =
        requests.listen(
            ticker.every(Duration.ofSeconds(1), () -> errands.values().forEach(Errand::follow)));
  }

  /**
   * Asks the leader. Cancelling the result takes the request back.
   *
   * @param then makes the result of the leader's answer
   */
  public <T> CompletableFuture<T> ask(
      Supplier<Request> request, Consumer<String> progress, Function<String, T> then) {
    CompletableFuture<T> result = new CompletableFuture<>();
    try {
      String id = requests.add(request.get());
      errands.put(
          id, new Errand(id, progress, result, answer -> result.complete(then.apply(answer))));
    } catch (TwoPhaseException e) {
      result.completeExceptionally(e);
    }
    return result;
  }

  /** Takes back all that is still open. */
  public void stop() throws InterruptedException {
    stopListening.run();
    ticker.stop();
    for (Errand errand : errands.values()) {
      errand.result.completeExceptionally(unavailable("the app is stopping on this node"));
      errand.follow();
    }
  }

  private static TwoPhaseException unavailable(String why) {
    return new TwoPhaseException(TwoPhaseException.Reason.UNAVAILABLE, why);
  }

  private final class Errand {
    private final String id;
    private final Consumer<String> progress;
    private final CompletableFuture<?> result;
    private final Consumer<String> complete;
    private int stepsTold;
    private int leaderlessLooks;

    Errand(
        String id,
        Consumer<String> progress,
        CompletableFuture<?> result,
        Consumer<String> complete) {
      this.id = id;
      this.progress = progress;
      this.result = result;
      this.complete = complete;
    }

    void follow() {
      try {
        if (!result.isDone()) {
          read();
        }
      } catch (RuntimeException e) {
        result.completeExceptionally(e);
      }
      if (result.isDone()) {
        try {
          requests.remove(id);
          errands.remove(id);
        } catch (TwoPhaseException e) {
          log.warn("A request could not be taken back yet", e);
        }
      }
    }

    private void read() {
      Ticket ticket =
          requests
              .get(id)
              .orElseThrow(
                  () -> unavailable("the request was lost; see twophase-status, and ask again"));
      ticket.stepsAfter(stepsTold).forEach(progress);
      stepsTold = ticket.stepCount();
      if (ticket.answered().isPresent()) {
        complete.accept(ticket.answer());
      } else if (!hasLeader.getAsBoolean() && ++leaderlessLooks > LEADERLESS_LOOKS) {
        throw unavailable("no ONOS node is in charge; see twophase-status and ONOS's log");
      }
    }
  }
}

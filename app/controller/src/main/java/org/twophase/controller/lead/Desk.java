package org.twophase.controller.lead;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Fence;
import org.twophase.controller.store.Lease;
import org.twophase.controller.store.Request;
import org.twophase.controller.store.RequestStore;
import org.twophase.controller.store.Ticket;

/**
 * Takes the stored requests to the worker, and their answers back to the store. A request that the
 * last leader left unanswered is simply done again. It belongs to one thread.
 */
final class Desk {
  private static final Logger log = LoggerFactory.getLogger(Desk.class);

  /** What was asked before a long outage may no longer be wanted. */
  private static final Duration STALE = Duration.ofMinutes(10);

  /** An answer that nobody fetches was for a node that has died. */
  private static final Duration UNFETCHED = Duration.ofMinutes(1);

  private final RequestStore requests;
  private final Lease lease;
  private final Worker worker;
  private final Operations operations;
  private final BooleanSupplier isDeactivated;

  /** For each request that was taken up, what to do if its asker takes it back. */
  private final Map<String, Runnable> taken = new HashMap<>();

  /** Each node asks for the retirement, and one must not interrupt the other. */
  private boolean retiring;

  Desk(
      RequestStore requests,
      Lease lease,
      Worker worker,
      Operations operations,
      BooleanSupplier isDeactivated) {
    this.isDeactivated = isDeactivated;
    this.requests = requests;
    this.lease = lease;
    this.worker = worker;
    this.operations = operations;
  }

  void look() {
    Instant now = Instant.now();
    Set<String> gone = new HashSet<>(taken.keySet());
    for (Ticket ticket : requests.all()) {
      gone.remove(ticket.id());
      if (ticket.answered().isPresent()) {
        if (ticket.answered().get().plus(UNFETCHED).isBefore(now)) {
          requests.remove(ticket.id());
        }
      } else if (!taken.containsKey(ticket.id())) {
        taken.put(ticket.id(), take(ticket, now));
      }
    }
    gone.forEach(id -> requireNonNull(taken.remove(id)).run());
  }

  private Runnable take(Ticket ticket, Instant now) {
    lease.check();
    Request request = ticket.request();
    if (ticket.asked().plus(STALE).isBefore(now)) {
      return refuse(ticket, "the request outlived its leader, and is too old to begin again");
    } else if (isDeactivated.getAsBoolean() != (request.kind() == Request.Kind.RETIRE)) {
      return refuse(
          ticket,
          request.kind() == Request.Kind.RETIRE
              ? "the app is active again"
              : "the app is being deactivated");
    } else if (request.kind() == Request.Kind.RETIRE && !retiring) {
      retiring = true;
      worker.cancelAll();
    }
    AtomicBoolean decided = new AtomicBoolean();
    CompletableFuture<String> job =
        worker.run(
            () ->
                decided.getAndSet(true)
                    ? ""
                    : operations.perform(request, step -> tell(ticket, step)));
    var unused = job.whenComplete((answer, error) -> reply(ticket, answer, error));
    // A change that has begun runs to its end.
    return () -> {
      if (!decided.getAndSet(true) || request.kind().onlyPlans()) {
        job.cancel(true);
      }
    };
  }

  private Runnable refuse(Ticket ticket, String why) {
    requests.fail(ticket.id(), new TwoPhaseException(TwoPhaseException.Reason.UNAVAILABLE, why));
    return () -> {};
  }

  private void tell(Ticket ticket, String step) {
    lease.check();
    try {
      requests.step(ticket.id(), step);
    } catch (TwoPhaseException e) {
      log.warn("A step could not be told, which is no reason to stop", e);
    }
  }

  private void reply(Ticket ticket, String answer, @Nullable Throwable error) {
    try {
      lease.check();
      if (error == null) {
        requests.answer(ticket.id(), answer);
      } else if (error instanceof TwoPhaseException) {
        requests.fail(ticket.id(), (TwoPhaseException) error);
      } else if (error instanceof CancellationException) {
        refuse(ticket, "the app is being deactivated");
      } else {
        requests.fail(
            ticket.id(), new TwoPhaseException(error + "; see the log of the leading ONOS node"));
      }
    } catch (Fence.Deposed e) {
      log.info("A request is left to the next leader");
    } catch (TwoPhaseException e) {
      log.warn("An answer could not be stored, so its request is left to the next term", e);
      lease.end();
    }
  }
}

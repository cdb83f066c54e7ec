package org.twophase.controller.lead;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.Notice;
import org.twophase.api.Revision;
import org.twophase.api.TwoPhaseEvent;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Installer;
import org.twophase.controller.store.Lease;
import org.twophase.controller.store.Ledger;
import org.twophase.controller.store.Store;

/**
 * Changes what is installed, writing each stage to the ledger before it reaches a switch. So
 * wherever a leader stops, the next one can tell what is on the switches, and {@link #resume}.
 */
final class Changes {
  private static final Logger log = LoggerFactory.getLogger(Changes.class);

  /** For the last packets to leave the old tunnels. */
  private static final Duration IN_FLIGHT = Duration.ofSeconds(1);

  private final Store store;
  private final Lease lease;
  private final Installer installer;

  private volatile boolean untidy = true;

  Changes(Store store, Lease lease, Installer installer) {
    this.store = store;
    this.lease = lease;
    this.installer = installer;
  }

  /** The deployment that carries the traffic. */
  Optional<Deployment> current() {
    return installer.steering().deployment();
  }

  /**
   * Installs a deployment and removes the one before it.
   *
   * @throws TwoPhaseException if a switch refuses or does not answer, after going back
   */
  void install(Deployment next, String cause, Consumer<String> progress)
      throws InterruptedException {
    if (current().filter(next::isSameAs).isPresent()) {
      progress.accept("The plan is installed already; checking the switches");
      mend();
      return;
    }
    lease.save(next, (ledger, id) -> ledger.beginning(id, cause));
    finish(next, progress);
  }

  /** Completes or undoes a change that is open in the ledger. */
  void resume(Ledger.Change change) throws InterruptedException {
    finish(change.moving() ? current().orElseThrow() : store.plan(change.plan()), step -> {});
  }

  void withdraw() throws InterruptedException {
    boolean installed = current().isPresent();
    lease.update(Ledger::withdrawn);
    installer.force(null);
    if (installed) {
      publish(TwoPhaseEvent.Type.WITHDRAWN, Notice.of("The plan is withdrawn"));
    }
    sweep();
  }

  /**
   * Puts back whatever of the current deployment is missing, and removes what is left of others.
   */
  void mend() throws InterruptedException {
    untidy = true;
    Optional<Deployment> current = current();
    if (current.isPresent()) {
      installer.prepare(current.get(), step -> {});
      installer.move(current.get());
      if (installer.isConnected(current.get())) {
        lease.update(Ledger::recalled);
      }
    }
    sweep();
  }

  /** Whether nothing that the current deployment needs is absent, and so passed over by a mend. */
  boolean isConnected() {
    return current().map(installer::isConnected).orElse(true);
  }

  /** Whether the last work on the switches stopped short, so that {@link #mend} is due. */
  boolean isUntidy() {
    return untidy;
  }

  void publish(TwoPhaseEvent.Type type, Notice notice) {
    lease.publish(new TwoPhaseEvent(type, notice, Instant.now()));
  }

  private void finish(Deployment next, Consumer<String> progress) throws InterruptedException {
    untidy = true;
    try {
      installer.requireConnected(next);
      installer.prepare(next, progress);
      installer.requireLight(next);
      installer.requireConnected(next);
      progress.accept("Sending traffic into the tunnels");
      lease.update(Ledger::moving);
      installer.move(next);
      while (!installer.isConnected(next)) {
        // A switch that left meanwhile may still push the old labels, so those must not go.
        installer.requireConnected(next);
        installer.move(next);
      }
    } catch (RuntimeException failure) {
      lease.check();
      progress.accept("Going back, since " + failure.getMessage());
      throw new TwoPhaseException(failure.getMessage() + "; " + goBack(), failure);
    }
    Ledger ledger = lease.update(old -> old.committed(next.proposal(), Instant.now()));
    Revision revision = Iterables.getLast(ledger.history()).revision();
    publish(
        TwoPhaseEvent.Type.INSTALLED,
        Notice.of("Revision " + revision.number() + " is installed: " + revision.cause())
            .withRevision(revision.number()));
    progress.accept("Removing what is no longer used");
    if (!ledger.retired().isEmpty()) {
      Thread.sleep(IN_FLIGHT.toMillis());
    }
    try {
      sweep();
    } catch (TwoPhaseException e) {
      log.warn("The old plan is not all removed yet", e);
    }
  }

  /** The previous plan's tunnels are all still there, so the traffic can return at once. */
  private String goBack() throws InterruptedException {
    Optional<Deployment> previous = lease.update(Ledger::abandoned).installed().map(store::plan);
    installer.force(previous.orElse(null));
    String outcome =
        previous.isPresent() ? "the previous plan stays in place" : "nothing is installed";
    try {
      mend();
      return outcome;
    } catch (TwoPhaseException e) {
      return outcome + ", but going back is not complete yet: " + e.getMessage();
    }
  }

  /** A retired plan stays in the ledger while one of its switches is away with its rules. */
  private void sweep() throws InterruptedException {
    untidy = true;
    List<String> gone = new ArrayList<>();
    for (String id : lease.ledger().retired()) {
      Deployment retired = store.plan(id);
      if (installer.isConnected(retired)) {
        gone.add(id);
      }
      if (lease.ledger().forgotten().contains(id)) {
        installer.sweepForgotten(retired);
      }
    }
    installer.sweep();
    lease.update(old -> old.swept(gone));
    untidy = false;
  }
}

package org.twophase.controller.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.twophase.api.TwoPhaseEvent;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Fence;

/**
 * One node's right to write, for one term.
 *
 * <p>The ledger changes only if it still has this term, so a deposed leader cannot touch it. ONOS's
 * flow, group and intent stores know no terms. Before each write to those, {@link #check} makes
 * sure that the term was current a moment ago, and a new leader lets that moment pass before it
 * starts.
 */
public final class Lease implements Fence {
  private static final Duration MOMENT = Duration.ofSeconds(2);

  /** For a write that has passed the check to arrive. */
  private static final Duration MARGIN = Duration.ofMillis(500);

  private final Store store;
  private final long term;
  private volatile long confirmedNanos = System.nanoTime() - MOMENT.toNanos();
  private volatile boolean ended;
  private volatile Ledger ledger;
  private long plansSaved;
  private long lastEvent;

  private Lease(Store store, Ledger ledger) {
    this.store = store;
    this.term = ledger.term();
    this.ledger = ledger;
  }

  static Lease claim(Store store, String node) throws InterruptedException {
    Ledger before = latest(store);
    Lease lease = new Lease(store, before.toBuilder().term(before.term() + 1).build());
    lease.write(
        before.term(),
        old ->
            old.toBuilder()
                .term(lease.term)
                .leader(Optional.of(node))
                .activity(Optional.empty())
                .build());
    if (before.term() > 0 && !before.leader().equals(Optional.of(node))) {
      Thread.sleep(MOMENT.plus(MARGIN).toMillis());
    }
    lease.lastEvent = store.events.lastNumber();
    lease.removeUnusedPlans();
    return lease;
  }

  @Override
  public void check() {
    while (!ended && System.nanoTime() - confirmedNanos >= MOMENT.toNanos()) {
      long asked = System.nanoTime();
      requireTerm(guarded(() -> latest(store)), term);
      confirmedNanos = asked;
    }
    if (ended) {
      throw end();
    }
  }

  /** Whether it is known to be over. It is once the storage has failed, whoever leads. */
  public boolean hasEnded() {
    return ended;
  }

  /** Gives up the right to write. */
  public Fence.Deposed end() {
    ended = true;
    return new Fence.Deposed();
  }

  /** The ledger as this node last wrote it. */
  public Ledger ledger() {
    return ledger;
  }

  public synchronized Ledger update(UnaryOperator<Ledger> change) {
    Ledger before = ledger;
    if (ended) {
      throw end();
    }
    if (!change.apply(before).equals(before)) {
      write(term, change);
    }
    if (!ledger.plans().containsAll(before.plans())) {
      removeUnusedPlans();
    }
    return ledger;
  }

  /** Stores a plan, and changes the ledger to name it by its new id, which is returned. */
  public synchronized String save(
      Deployment deployment, BiFunction<Ledger, String, Ledger> change) {
    check();
    String id = term + "." + ++plansSaved;
    store.plans.save(id, deployment);
    update(old -> change.apply(old, id));
    return id;
  }

  /** Adds an event to the log, from which every node's listeners hear of it. */
  public synchronized void publish(TwoPhaseEvent event) {
    check();
    store.events.add(++lastEvent, event);
  }

  private void write(long expectedTerm, UnaryOperator<Ledger> change) {
    UnaryOperator<ObjectNode> checked =
        stored ->
            LedgerJson.toJson(change.apply(requireTerm(LedgerJson.fromJson(stored), expectedTerm)));
    ledger =
        LedgerJson.fromJson(
            guarded(() -> store.ledgers.update(Store.LEDGER, checked).orElseThrow()));
  }

  /** A later leader's plans have a later term, and it never takes up one that we have dropped. */
  private void removeUnusedPlans() {
    Set<String> used = ledger.plans();
    store.plans.remove(
        id -> !used.contains(id) && Long.parseLong(id.substring(0, id.indexOf('.'))) <= term);
  }

  private Ledger requireTerm(Ledger stored, long expected) {
    if (stored.term() != expected) {
      throw end();
    }
    return stored;
  }

  /** After a failed write nobody knows what is stored, so a new term has to start from there. */
  private <T> T guarded(Supplier<T> access) {

    try {
      return access.get();
    } catch (TwoPhaseException e) {
      RuntimeException deposed = end();
      deposed.initCause(e);
      throw deposed;
    }
  }

  private static Ledger latest(Store store) {
    return LedgerJson.fromJson(
        store.ledgers.latest(Store.LEDGER, LedgerJson.toJson(Ledger.empty())));
  }
}

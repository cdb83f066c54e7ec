package org.twophase.controller.lead;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.DeviceId;
import org.twophase.controller.repair.Protector;

/**
 * Has the switches checked and mended whenever they may have drifted: after one or a fibre is back,
 * after one passes to another ONOS node, which loses the last writes, and after work that stopped
 * short. It belongs to one thread.
 */
final class Caretaker {
  private static final Duration RETRY = Duration.ofSeconds(30);

  private final Supplier<Map<DeviceId, NodeId>> masters;
  private final Changes changes;
  private final Operations operations;
  private final Worker worker;

  private Map<DeviceId, NodeId> known = Map.of();
  private boolean wasConnected = true;
  private long notBeforeNanos;

  /** Whether a check is owed. The worker clears it as it begins one. */
  private final AtomicBoolean due = new AtomicBoolean();

  private CompletableFuture<?> job = CompletableFuture.completedFuture(null);

  /** Takes the ONOS node that each connected switch obeys. */
  Caretaker(
      Supplier<Map<DeviceId, NodeId>> masters,
      Changes changes,
      Operations operations,
      Worker worker,
      long now) {
    this.operations = operations;
    this.masters = masters;
    this.changes = changes;
    this.worker = worker;
    this.notBeforeNanos = now;
  }

  void look(long now) {
    Map<DeviceId, NodeId> current = masters.get();
    boolean connected = changes.isConnected();
    if (!known.entrySet().containsAll(current.entrySet()) || (connected && !wasConnected)) {
      due.set(true);
      notBeforeNanos = now + Protector.FIRST_POLL.toNanos();
    }
    known = current;
    wasConnected = connected;
    if (job.isCompletedExceptionally() && !job.isCancelled()) {
      job = CompletableFuture.completedFuture(null);
      notBeforeNanos = now + RETRY.toNanos();
    }
    if ((due.get() || changes.isUntidy()) && job.isDone() && now - notBeforeNanos >= 0) {
      job =
          worker.runIfIdle(
              () -> {
                due.set(false);
                operations.resume();
                return "";
              });
    }
  }
}

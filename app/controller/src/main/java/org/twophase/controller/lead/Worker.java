package org.twophase.controller.lead;

import static org.onlab.util.Tools.groupedThreads;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.install.Fence;

/** Runs the leader's long jobs one at a time, off ONOS's threads. Cancelling one interrupts it. */
final class Worker {
  private static final Logger log = LoggerFactory.getLogger(Worker.class);

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(groupedThreads("onos/twophase", "operations", log));
  private final Queue<CompletableFuture<?>> unfinished = new ConcurrentLinkedQueue<>();
  private CompletableFuture<?> chore = CompletableFuture.completedFuture(null);

  /** Runs a job after those before it. */
  synchronized <T> CompletableFuture<T> run(Callable<T> job) {
    chore.cancel(true);
    return submit(job);
  }

  /** Runs a job only if there is no other, and cancels it as soon as there is. */
  synchronized <T> CompletableFuture<T> runIfIdle(Callable<T> job) {
    if (!unfinished.stream().allMatch(CompletableFuture::isDone)) {
      return CompletableFuture.failedFuture(new CancellationException());
    }
    CompletableFuture<T> result = submit(job);
    chore = result;
    return result;
  }

  /** Interrupts what is running, and drops what is waiting. */
  void cancelAll() {
    Lists.reverse(List.copyOf(unfinished)).forEach(job -> job.cancel(true));
  }

  void stop() throws InterruptedException {
    thread.shutdownNow();
    cancelAll();
    if (!thread.awaitTermination(20, TimeUnit.SECONDS)) {
      log.warn("An operation is still running");
    }
  }

  private <T> CompletableFuture<T> submit(Callable<T> job) {
    CompletableFuture<T> result = new CompletableFuture<>();
    unfinished.add(result);
    Future<?> task = thread.submit(() -> complete(result, job));
    var unused =
        result.whenComplete(
            (value, error) -> {
              unfinished.removeIf(CompletableFuture::isDone);
              if (result.isCancelled()) {
                task.cancel(true);
              }
            });
    return result;
  }

  private static <T> void complete(CompletableFuture<T> result, Callable<T> job) {
    try {
      result.complete(job.call());
    } catch (TwoPhaseException | InterruptedException | Fence.Deposed e) {
      log.info("An operation ended early: {}", e.toString());
      result.completeExceptionally(e);
    } catch (Throwable e) {
      if (result.completeExceptionally(e)) {
        log.error("An operation failed", e);
      }
    }
  }
}

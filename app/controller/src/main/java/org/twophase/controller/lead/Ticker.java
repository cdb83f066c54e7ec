package org.twophase.controller.lead;

import static org.onlab.util.Tools.groupedThreads;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.controller.install.Fence;

/** A thread for short tasks that look at how things stand, so that no lost signal matters. */
final class Ticker implements Executor {
  private static final Logger log = LoggerFactory.getLogger(Ticker.class);

  private final ScheduledExecutorService thread;

  Ticker(String name) {
    thread = Executors.newSingleThreadScheduledExecutor(groupedThreads("onos/twophase", name, log));
  }

  /**
   * Runs a task now and at intervals.
   *
   * @return what makes it run soon as well; a burst of calls counts as one
   */
  Runnable every(Duration period, Runnable task) {
    var unused =
        thread.scheduleWithFixedDelay(() -> run(task), 0, period.toMillis(), TimeUnit.MILLISECONDS);
    AtomicBoolean due = new AtomicBoolean();
    return () -> {
      if (!due.getAndSet(true)) {
        execute(
            () -> {
              due.set(false);
              task.run();
            });
      }
    };
  }

  /** Runs a task once, unless the thread has stopped. */
  @Override
  public void execute(Runnable task) {
    try {
      thread.execute(() -> run(task));
    } catch (RejectedExecutionException e) {
      log.debug("A task came too late", e);
    }
  }

  void stop() throws InterruptedException {
    thread.shutdownNow();
    thread.awaitTermination(30, TimeUnit.SECONDS);
  }

  private static void run(Runnable task) {
    try {
      task.run();
    } catch (Fence.Deposed e) {
      log.debug("A task is left to the next leader", e);
    } catch (RuntimeException e) {
      log.warn("A task failed, and will be tried again", e);
    }
  }
}

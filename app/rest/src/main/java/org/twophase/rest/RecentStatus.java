package org.twophase.rest;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.Status;

/**
 * The status for scrapes. Reading it walks every pair, so all scrapes share one reading, made in
 * the background, which takes a tenth of a thread's time at most.
 */
final class RecentStatus {
  private static final Logger log = LoggerFactory.getLogger(RecentStatus.class);
  private static final long LEAST_REST = SECONDS.toNanos(5);
  private static final int REST_PER_WORK = 9;

  private final Executor executor;
  private final Ticker ticker;
  private final Duration patience;

  private CompletableFuture<?> reading = CompletableFuture.completedFuture(null);
  private @Nullable Status status;
  private long readAtNanos;
  private long dueAtNanos;

  /** A scrape waits for a new reading as long as its patience lasts, and then takes the last. */
  RecentStatus(Executor executor, Ticker ticker, Duration patience) {
    this.executor = executor;
    this.ticker = ticker;
    this.patience = patience;
    this.dueAtNanos = ticker.read();
  }

  /** Hands over the latest status and its age, unless there is none or the last reading failed. */
  void read(Supplier<Status> source, BiConsumer<Status, Duration> taker) {
    refresh(source).copy().completeOnTimeout(null, patience.toNanos(), NANOSECONDS).join();
    synchronized (this) {
      if (status != null) {
        taker.accept(status, Duration.ofNanos(ticker.read() - readAtNanos));
      }
    }
  }

  private synchronized CompletableFuture<?> refresh(Supplier<Status> source) {
    long start = ticker.read();
    if (reading.isDone() && start - dueAtNanos >= 0) {
      reading =
          CompletableFuture.supplyAsync(source, executor)
              .handle((read, failure) -> keep(read, failure, start));
    }
    return reading;
  }

  private synchronized @Nullable Void keep(
      @Nullable Status read, @Nullable Throwable failure, long start) {
    if (failure != null) {
      log.warn("Metrics lack the status: {}", failure.toString());
    }
    long end = ticker.read();
    status = read;
    readAtNanos = start;
    dueAtNanos = end + Math.max(LEAST_REST, REST_PER_WORK * (end - start));
    return null;
  }
}

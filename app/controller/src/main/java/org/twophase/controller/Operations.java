package org.twophase.controller;

import static org.onlab.util.Tools.groupedThreads;

import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.Proposal;
import org.twophase.api.Status.State;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.config.Settings;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Installer;
import org.twophase.controller.repair.Protector;
import org.twophase.controller.topology.Drains;

/** Runs the long operations one at a time, off ONOS's threads, and knows how the last one ended. */
final class Operations implements Protector.Remedies {
  private static final Logger log = LoggerFactory.getLogger(Operations.class);

  private final Supplier<Settings> settings;
  private final Proposer proposer;
  private final Installer installer;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(groupedThreads("onos/twophase", "operations", log));
  private final Queue<CompletableFuture<?>> unfinished = new ConcurrentLinkedQueue<>();
  private volatile @Nullable State activity;
  private volatile @Nullable String failure;

  Operations(Supplier<Settings> settings, Proposer proposer, Installer installer) {
    this.settings = settings;
    this.proposer = proposer;
    this.installer = installer;
  }

  State state() {
    State busy = activity;
    return busy != null ? busy : installer.current().isPresent() ? State.INSTALLED : State.IDLE;
  }

  /** Why the last change failed, if it did. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  CompletableFuture<Proposal> plan(Consumer<String> progress) {
    return run(
        State.PLANNING,
        () -> proposer.propose(settings.get(), drains(), Set.of(), progress).proposal());
  }

  CompletableFuture<?> apply(Consumer<String> progress) {
    return change(
        "apply",
        State.PLANNING,
        () -> install(proposer.propose(settings.get(), drains(), Set.of(), progress), progress));
  }

  /** Moves to a plan with other drains, under the configuration that the installed one has. */
  CompletableFuture<?> drain(Function<Deployment, Drains> drains, Consumer<String> progress) {
    return change(
        "drain",
        State.PLANNING,
        () -> {
          Deployment current = installer.required();
          install(
              proposer.propose(
                  current.mandate().settings(),
                  drains.apply(current),
                  current.mandate().cables(),
                  progress),
              progress);
        });
  }

  CompletableFuture<?> withdraw() {
    return change("withdrawal", State.WITHDRAWING, installer::withdraw);
  }

  @Override
  public CompletableFuture<?> replan(BooleanSupplier stillNeeded) {
    return change(
        "new plan after a failure",
        State.PLANNING,
        () -> {
          if (installer.current().isPresent()) {
            Optional<Deployment> next =
                proposer.proposeForWhatIsLeft(installer.required().mandate(), stillNeeded);
            if (next.isPresent()) {
              install(next.get(), step -> {});
            }
          }
        });
  }

  @Override
  public CompletableFuture<?> refill() {
    return change("refill of a switch", State.INSTALLING, installer::refill);
  }

  /** The drains outlast a change of plan, and end with a withdrawal. */
  Drains drains() {
    return installer.current().map(each -> each.mandate().drains()).orElse(Drains.none());
  }

  /** Interrupts what is running, and drops what is waiting. */
  void stop() throws InterruptedException {
    worker.shutdownNow();
    unfinished.forEach(
        each -> each.completeExceptionally(new TwoPhaseException("the app is stopping")));
    if (!worker.awaitTermination(20, TimeUnit.SECONDS)) {
      log.warn("An operation is still running");
    }
  }

  private void install(Deployment next, Consumer<String> progress) throws InterruptedException {
    activity = State.INSTALLING;
    installer.install(next, progress);
  }

  private CompletableFuture<?> change(String name, State state, Change change) {
    return run(
        state,
        () -> {
          failure = null;
          try {
            change.make();
          } catch (RuntimeException e) {
            failure = "the last " + name + " failed: " + e.getMessage();
            throw e;
          }
          log.info("The {} is complete", name);
          return state;
        });
  }

  /** Cancelling the result interrupts the work. */
  private <T> CompletableFuture<T> run(State state, Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    unfinished.add(result);
    Future<?> task =
        worker.submit(
            () -> {
              try {
                result.complete(inState(state, work));
              } catch (TwoPhaseException | InterruptedException e) {
                log.warn("An operation ended early: {}", e.toString());
                result.completeExceptionally(e);
              } catch (Throwable e) {
                log.error("An operation failed", e);
                result.completeExceptionally(e);
              }
            });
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

  private <T> T inState(State state, Callable<T> work) throws Exception {
    activity = state;
    try {
      return work.call();
    } finally {
      activity = null;
    }
  }

  private interface Change {
    void make() throws InterruptedException;
  }
}

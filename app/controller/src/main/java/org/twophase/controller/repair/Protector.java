package org.twophase.controller.repair;

import static org.onlab.util.Tools.groupedThreads;

import com.google.common.base.Joiner;
import com.google.common.collect.Ordering;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.Notice;
import org.twophase.api.Reaction;
import org.twophase.api.TwoPhaseEvent;
import org.twophase.controller.install.Deployment;
import org.twophase.controller.install.Fence;
import org.twophase.controller.install.Steering;
import org.twophase.controller.topology.Outage;
import org.twophase.network.Network;
import org.twophase.plan.Failure;

/**
 * Answers failures and repairs, on one thread that never solves and never waits for a switch.
 *
 * <p>It does not interpret events. Any event, and a timer, make it look at what is down, so that
 * neither their order nor a lost one matters.
 */
public final class Protector {
  /** The slow work that it asks others to do. */
  public interface Remedies {
    /** Plans and installs for the network as it is, if that is still needed when its turn comes. */
    CompletableFuture<?> replan(BooleanSupplier stillNeeded);

    /** Completes once every connected switch has all its rules. */
    CompletableFuture<?> refill();
  }

  private static final Logger log = LoggerFactory.getLogger(Protector.class);

  /** Until ONOS has polled a switch that is back, its stores still say that all rules are there. */
  public static final Duration FIRST_POLL = Duration.ofSeconds(12);

  /** The wait after a remedy has failed doubles from the first of these to the second. */
  private static final Duration FIRST_RETRY = Duration.ofSeconds(2);

  private static final Duration LAST_RETRY = Duration.ofSeconds(60);

  private final Senses senses;
  private final Rediscovery rediscovery;
  private final Steering steering;
  private final Remedies remedies;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(groupedThreads("onos/twophase", "protector", log));
  private final Consumer<TwoPhaseEvent> events;

  /** The time of the first event that has not been looked into, or 0. */
  private final AtomicLong eventMillis = new AtomicLong();

  private volatile boolean needsPlan;
  // The rest belongs to the thread, and outlasts a change of plan.
  private final HoldDown holdDown = new HoldDown();
  private final HoldDown awaited = new HoldDown();

  /** Routers whose switches may lack their rules, with when each was last seen disconnected. */
  private final Map<String, Long> empty = new HashMap<>();

  private CompletableFuture<?> remedy = CompletableFuture.completedFuture(null);
  private long remedyNanos;
  private Duration retry = FIRST_RETRY;
  private boolean lastWasReplan;

  /** What was avoided when the last remedy began. A failed one waits only while that stays so. */
  private Outage remedied = Outage.none();

  /**
   * Starts to protect whatever is steered, keeping away at first from all that the steering does.
   *
   * @param events must not wait
   */
  public Protector(
      Senses senses,
      Rediscovery rediscovery,
      Steering steering,
      Remedies remedies,
      Consumer<TwoPhaseEvent> events) {
    this.senses = senses;
    this.rediscovery = rediscovery;
    this.events = events;
    this.steering = steering;
    this.remedies = remedies;
    steering.deployment().ifPresent(deployment -> inherit(deployment, steering.avoided()));
    var unused = thread.scheduleWithFixedDelay(this::look, 250, 250, TimeUnit.MILLISECONDS);
  }

  /** The last leader may have been holding these down, or waiting to refill them. */
  private void inherit(Deployment deployment, Outage avoided) {
    long now = System.nanoTime();
    holdDown.hold(avoided, deployment.backbone().settings().holdDown(), now);
    for (Failure failure : avoided.failures(deployment.backbone().network())) {
      if (failure.kind() == Failure.Kind.NODE) {
        empty.put(failure.name(), now);
      }
    }
  }

  /** To be told whenever a switch, port or link comes or goes, with the time of ONOS's event. */
  public void changed(long timeMillis) {
    if (eventMillis.compareAndSet(0, timeMillis) && !thread.isShutdown()) {
      thread.execute(this::look);
    }
  }

  public void stop() throws InterruptedException {
    thread.shutdownNow();
    thread.awaitTermination(10, TimeUnit.SECONDS);
  }

  private void look() {
    long noticed = eventMillis.getAndSet(0);
    Instant since = noticed == 0 ? Instant.now() : Instant.ofEpochMilli(noticed);
    try {
      steering
          .deployment()
          .ifPresentOrElse(deployment -> look(deployment, since), () -> needsPlan = false);
    } catch (Fence.Deposed e) {
      log.debug("The next leader answers this change", e);
    } catch (RuntimeException e) {
      log.error("Could not answer a change in the network; trying again", e);
    }
  }

  private void look(Deployment deployment, Instant since) {
    long now = System.nanoTime();
    Outage seen = rediscovery.outage(deployment, steering.avoided());
    empty.keySet().retainAll(deployment.backbone().network().routers());
    rediscovery.disconnected(deployment.backbone()).forEach(router -> empty.put(router, now));
    Outage avoid = toAvoid(deployment, seen, now);
    Outage before = steering.avoided();
    if (!avoid.equals(before)) {
      int changed = steering.avoid(deployment, avoid);
      boolean covered = deployment.rules().covers(avoid);
      boolean worse =
          !avoid.minus(before).isNone() || (!covered && deployment.rules().covers(before));
      if (worse || changed > 0 || !before.minus(avoid).isNone()) {
        record(
            worse ? TwoPhaseEvent.Type.FAILURE : TwoPhaseEvent.Type.REPAIR,
            since,
            avoid.failures(deployment.backbone().network()),
            covered,
            changed);
      }
    }
    steering.chase();
    boolean regained = hasRegainedCable(deployment, now);
    needsPlan = regained || (!seen.isNone() && !deployment.rules().covers(avoid));
    if (!remedy.isDone()) {
      remedyNanos = now;
    } else if (!remedy.isCompletedExceptionally()
        || !avoid.equals(remedied)
        || now - remedyNanos > retry.toNanos()) {
      startRemedy(deployment, avoid, now);
    }
  }

  /** What is only held down is used after all, if that lets a real failure be covered. */
  private Outage toAvoid(Deployment deployment, Outage seen, long now) {
    Network network = deployment.backbone().network();
    Outage unusable = seen;
    for (String router : empty.keySet()) {
      unusable = unusable.plus(Outage.of(Failure.of(Failure.Kind.NODE, router), network));
    }
    Outage held =
        holdDown
            .hold(seen, deployment.backbone().settings().holdDown(), now)
            .within(network)
            .plus(unusable);
    boolean inTheWay =
        !unusable.isNone()
            && deployment.rules().covers(unusable)
            && !deployment.rules().covers(held);
    return inTheWay ? unusable : held;
  }

  /** Whether a cable that the plan had to do without is back for good. */
  private boolean hasRegainedCable(Deployment deployment, long now) {
    Set<String> down =
        deployment.awaited().stream()
            .filter(cable -> !senses.isUp(cable))
            .map(String::valueOf)
            .collect(Collectors.toSet());
    Duration period =
        Ordering.natural().max(FIRST_POLL, deployment.backbone().settings().holdDown());
    Set<String> held = awaited.hold(Outage.of(Set.of(), down), period, now).links();
    return deployment.awaited().stream().anyMatch(cable -> !held.contains(cable.toString()));
  }

  private void startRemedy(Deployment deployment, Outage avoid, long now) {
    Map<String, Long> back = new HashMap<>(empty);
    back.values().removeIf(disconnected -> now - disconnected < FIRST_POLL.toNanos());
    // Refilling a switch may be all that it takes for the plan to cover what is left.
    boolean refillFirst = !back.isEmpty() && lastWasReplan && remedy.isCompletedExceptionally();
    if (needsPlan || !back.isEmpty()) {
      retry =
          remedy.isCompletedExceptionally()
              ? Ordering.natural().min(retry.multipliedBy(2), LAST_RETRY)
              : FIRST_RETRY;
    }
    if (needsPlan && !refillFirst) {
      remedied = avoid;
      lastWasReplan = true;
      Instant start = Instant.now();
      remedy =
          remedies
              .replan(() -> needsPlan)
              .thenRun(
                  () -> {
                    if (steering
                        .deployment()
                        .filter(next -> !next.equals(deployment))
                        .isPresent()) {
                      record(TwoPhaseEvent.Type.REPLAN, start, List.of(), true, 0);
                    }
                  });
      remedyNanos = now;
    } else if (!back.isEmpty()) {
      remedied = avoid;
      lastWasReplan = false;
      remedy = remedies.refill().thenRunAsync(() -> back.forEach(empty::remove), thread);
      remedyNanos = now;
    }
  }

  private void record(
      TwoPhaseEvent.Type type,
      Instant since,
      List<Failure> down,
      boolean covered,
      int groupsChanged) {
    String message =
        type == TwoPhaseEvent.Type.REPLAN
            ? "A new plan fits the network as it is"
            : down.isEmpty()
                ? "Traffic is back on all its paths"
                : "Traffic avoids "
                    + Joiner.on("; ").join(down)
                    + (covered ? "" : ", which the plan does NOT cover");
    Reaction reaction =
        Reaction.of(down, covered, groupsChanged, Duration.between(since, Instant.now()));
    events.accept(new TwoPhaseEvent(type, Notice.of(message).withReaction(reaction), since));
  }
}

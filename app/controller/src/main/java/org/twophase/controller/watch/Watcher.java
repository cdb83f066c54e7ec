package org.twophase.controller.watch;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toList;
import static org.onlab.util.Tools.groupedThreads;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.onosproject.net.device.DeviceService;
import org.onosproject.store.service.StorageService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.TwoPhaseEvent;
import org.twophase.api.TwoPhaseException;
import org.twophase.api.TwoPhaseException.Reason;
import org.twophase.api.Usage;
import org.twophase.controller.repair.Senses;
import org.twophase.controller.store.Store;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Inventory;

/**
 * Measures the traffic every few seconds, and keeps the result at hand. Every node does so for
 * itself; only the leader records peaks and raises events.
 */
public final class Watcher {
  private static final Logger log = LoggerFactory.getLogger(Watcher.class);
  private static final long PERIOD_SECONDS = 2;
  private static final long STALE_SECONDS = 20;

  private final CounterLog counters;
  private final PlannedLoads planned;
  private final PeakStore peaks;
  private final Alarms alarms = new Alarms();
  private final Supplier<Inventory> inventories;
  private final Function<Inventory, Backbone> survey;
  private final BooleanSupplier leads;
  private final Consumer<TwoPhaseEvent> events;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(groupedThreads("onos/twophase", "watcher", log));

  private volatile Supplier<Usage> latest =
      refusal(Reason.UNAVAILABLE, "nothing has been measured yet; ask again shortly");

  /** Starts watching the backbone that {@code survey} makes of each inventory. */
  public Watcher(
      DeviceService devices,
      StorageService storage,
      Store store,
      Senses senses,
      Supplier<Inventory> inventories,
      Function<Inventory, Backbone> survey,
      BooleanSupplier leads,
      Consumer<TwoPhaseEvent> events) {
    this.peaks = new PeakStore(storage);
    this.counters = new CounterLog(devices);
    this.planned = new PlannedLoads(store, senses);
    this.inventories = inventories;
    this.survey = survey;
    this.leads = leads;
    this.events = events;
    var unused = thread.scheduleWithFixedDelay(this::look, 0, PERIOD_SECONDS, SECONDS);
  }

  /** The last measurement, or the reason why there is none. */
  public Usage usage() {
    return latest.get();
  }

  /** On any node. */
  public void resetPeaks() {
    peaks.getAndUpdate(old -> old.reset(now()));
    look();
  }

  public void stop() throws InterruptedException {
    counters.close();
    thread.shutdownNow();
    try {
      thread.awaitTermination(10, SECONDS);
    } finally {
      planned.close();
    }
  }

  private synchronized void look() {
    try {
      Usage usage = measure();
      long staleAt = System.nanoTime() + SECONDS.toNanos(STALE_SECONDS);
      Supplier<Usage> stale =
          refusal(Reason.UNAVAILABLE, "measuring waits for ONOS's storage; ask again shortly");
      latest = () -> System.nanoTime() - staleAt < 0 ? usage : stale.get();
    } catch (TwoPhaseException e) {
      fail(e.reason(), String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      log.warn("Measuring the traffic failed, and will be tried again", e);
      fail(Reason.UNAVAILABLE, "measuring failed with " + e + "; see ONOS's log");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Usage measure() throws InterruptedException {
    planned.refresh();
    Inventory inventory = inventories.get();
    Backbone backbone = survey.apply(inventory);
    long nanos = System.nanoTime();
    Metering metering =
        new Metering(backbone, inventory.links(), planned.cables(), counters.counters(), nanos);
    List<Gauge> gauges = metering.gauges();
    alarms.observe(gauges, nanos);

    Optional<Peaks> stored = peaks.read();
    if (leads.getAsBoolean()) {
      stored = Optional.of(record(stored, gauges, nanos));
    }
    Peaks known = stored.orElse(Peaks.none(now()));
    return Usage.of(
        gauges.stream().map(known::describe).collect(toList()),
        metering.links(planned.worstCases()),
        stored.map(Peaks::since));
  }

  /** An event follows only from a change of the record, so no two leaders raise the same. */
  private Peaks record(Optional<Peaks> stored, List<Gauge> gauges, long nanos) {
    Instant time = now();
    UnaryOperator<Peaks> change =
        old ->
            old.raisedBy(gauges, time).withExceeded(alarms.exceeded(old.exceeded(), gauges, nanos));
    if (stored.isPresent() && stored.equals(stored.map(change))) {
      return stored.get();
    }
    Peaks before = peaks.getAndUpdate(change);
    Peaks after = change.apply(before);
    for (Gauge gauge : gauges) {
      boolean exceeded = after.exceeded().contains(gauge.id());
      if (exceeded != before.exceeded().contains(gauge.id())) {
        events.accept(Alarms.event(gauge, exceeded, time));
      }
    }
    return after;
  }

  /** Time in which nothing was measured does not count as time within a hose. */
  private void fail(Reason reason, String message) {
    alarms.observe(List.of(), System.nanoTime());
    latest = refusal(reason, message);
  }

  private static Supplier<Usage> refusal(Reason reason, String message) {
    return () -> {
      throw new TwoPhaseException(reason, message);
    };
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}

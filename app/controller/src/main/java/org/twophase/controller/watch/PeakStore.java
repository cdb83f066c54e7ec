package org.twophase.controller.watch;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.onosproject.store.service.StorageService;
import org.twophase.controller.store.Records;

/** The cluster's one record of {@link Peaks}. */
final class PeakStore {
  private static final String KEY = "peaks";

  private final Records records;

  PeakStore(StorageService storage) {
    records = new Records(storage, "peaks");
  }

  Optional<Peaks> read() {
    return records.get(KEY).map(Peaks::fromJson);
  }

  /** Changes the record in one step, and gives what it was just before. */
  Peaks getAndUpdate(UnaryOperator<Peaks> change) {
    Peaks none = Peaks.none(Instant.now());
    records.latest(KEY, none.toJson());
    AtomicReference<Peaks> before = new AtomicReference<>(none);
    records.update(
        KEY,
        json -> {
          Peaks stored = Peaks.fromJson(json);
          before.set(stored);
          return change.apply(stored).toJson();
        });
    return requireNonNull(before.get());
  }
}

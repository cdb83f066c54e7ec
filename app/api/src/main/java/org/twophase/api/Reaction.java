package org.twophase.api;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.twophase.plan.Failure;

/** Something that the app did, unasked, because the network changed. */
@AutoValue
public abstract class Reaction {
  /** What it did. */
  public enum Kind {
    /** Turned traffic away from something that went down. */
    FAILURE,
    /** Turned traffic back to something that is up again. */
    REPAIR,
    /** Installed a new plan, after a failure that was not covered or after its repair. */
    REPLAN
  }

  public static Reaction of(
      Kind kind,
      Instant time,
      List<Failure> down,
      boolean covered,
      int groupsChanged,
      Duration took) {
    return new AutoValue_Reaction(
        kind, time, ImmutableList.copyOf(down), covered, groupsChanged, took);
  }

  Reaction() {}

  public abstract Kind kind();

  /** When ONOS raised the event, or the hold-down ended. */
  public abstract Instant time();

  /** All that the traffic keeps away from afterwards. */
  public abstract ImmutableList<Failure> down();

  /** Whether the plan covers that. If not, the guarantee is suspended. */
  public abstract boolean covered();

  /** Select groups that were given other buckets. Detours need none, and a new plan counts none. */
  public abstract int groupsChanged();

  /**
   * From {@link #time()} until the last change was sent; for a new plan, until all was confirmed.
   */
  public abstract Duration took();
}

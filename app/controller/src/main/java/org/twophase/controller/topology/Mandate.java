package org.twophase.controller.topology;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.onosproject.net.LinkKey;
import org.twophase.controller.config.Settings;

/**
 * What the operator last asked for. A plan that the app makes unasked, after a failure, keeps to
 * it, so that a configuration which was loaded but never applied cannot slip in.
 */
@AutoValue
public abstract class Mandate {
  public static Mandate of(Settings settings, Drains drains, Set<LinkKey> cables) {
    return new AutoValue_Mandate(settings, drains, ImmutableSet.copyOf(cables));
  }

  /** As configured, without the drains. */
  public abstract Settings settings();

  public abstract Drains drains();

  /** The cables that were in use then. */
  public abstract ImmutableSet<LinkKey> cables();

  /** The settings that its plans are made under. */
  public final Settings drained() {
    return drains().applyTo(settings());
  }
}

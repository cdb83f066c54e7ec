package org.twophase.api;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.onosproject.net.intent.IntentState;
import org.twophase.plan.Tunnel;

/** A tunnel of the installed plan, with its label and its intent. */
@AutoValue
public abstract class InstalledTunnel {
  public static InstalledTunnel of(
      Tunnel tunnel, double bandwidthMbps, int label, String intent, Optional<IntentState> state) {
    return new AutoValue_InstalledTunnel(tunnel, bandwidthMbps, label, intent, state);
  }

  InstalledTunnel() {}

  public abstract Tunnel tunnel();

  /** The most that the plan has it carry while traffic stays within the hoses. */
  public abstract double bandwidthMbps();

  public abstract int label();

  /** Its intent's key. */
  public abstract String intent();

  /** Empty if someone has removed the intent. */
  public abstract Optional<IntentState> state();
}

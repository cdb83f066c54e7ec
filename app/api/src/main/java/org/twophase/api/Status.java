package org.twophase.api;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.twophase.network.Arc;

/** What the app is doing, and what the rules on the switches guarantee on the network as it is. */
@AutoValue
public abstract class Status {
  /** What the app is doing. */
  public enum State {
    /** Nothing is installed. */
    IDLE,
    PLANNING,
    INSTALLING,
    INSTALLED,
    WITHDRAWING
  }

  /** Starts the status of an app that has installed nothing. */
  public static Builder builder(State state) {
    return new AutoValue_Status.Builder()
        .state(state)
        .guaranteeHolds(false)
        .installedThroughput(0)
        .intentsInstalled(0)
        .pairs(0)
        .pairsReached(0)
        .problems(List.of())
        .notes(List.of());
  }

  Status() {}

  public abstract State state();

  public abstract Optional<Proposal> installed();

  /** Whether the switches now carry every traffic matrix within the hoses. */
  public abstract boolean guaranteeHolds();

  /** The verifier's figure for the rules that the switches have; 0 while traffic is being lost. */
  public abstract double installedThroughput();

  /** The link direction that limits {@link #installedThroughput()}, unless that is 0. */
  public abstract Optional<Arc> bottleneck();

  /** How many of the {@link Proposal#intents()} are INSTALLED. */
  public abstract int intentsInstalled();

  /** Ordered pairs of edge routers, of which the second has an address. */
  public abstract int pairs();

  /** The pairs of which every flow arrives. */
  public abstract int pairsReached();

  /** What needs the operator's attention, such as each rule that is not installed. */
  public abstract ImmutableList<String> problems();

  /** What was assumed or left out. */
  public abstract ImmutableList<String> notes();

  /** Builds a {@link Status}. */
  @AutoValue.Builder
  public abstract static class Builder {
    Builder() {}

    abstract Builder state(State state);

    public abstract Builder installed(Proposal proposal);

    public abstract Builder guaranteeHolds(boolean holds);

    public abstract Builder installedThroughput(double throughput);

    public abstract Builder bottleneck(Optional<Arc> arc);

    public abstract Builder intentsInstalled(int count);

    public abstract Builder pairs(int count);

    public abstract Builder pairsReached(int count);

    public abstract Builder problems(List<String> problems);

    public abstract Builder notes(List<String> notes);

    public abstract Status build();
  }
}

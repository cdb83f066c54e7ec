package org.twophase.controller.store;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.OptionalInt;
import org.twophase.api.Shortfall;
import org.twophase.plan.Failure;

/**
 * Something that any node asks of the leader. Doing it twice comes to the same as doing it once.
 */
@AutoValue
public abstract class Request {
  /** What is asked. */
  public enum Kind {
    /** Solve afresh. The answer is the plan's id. */
    PLAN,
    /** The same, but a plan that was made for just this network will do. */
    PROPOSE,
    APPLY,
    ROLLBACK,
    DRAIN,
    UNDRAIN,
    WITHDRAW,
    /** Withdraw before anything else, and take no more requests: the app is being deactivated. */
    RETIRE;

    /** Whether it changes no switch, so that it can be stopped at any point. */
    public boolean onlyPlans() {
      return this == PLAN || this == PROPOSE;
    }
  }

  public static Request of(Kind kind) {
    return of(kind, Shortfall.REFUSE);
  }

  public static Request of(Kind kind, Shortfall shortfall) {
    return new AutoValue_Request(kind, shortfall, OptionalInt.empty(), Optional.empty());
  }

  public abstract Kind kind();

  public abstract Shortfall shortfall();

  /** The revision to roll back to. */
  public abstract OptionalInt revision();

  /** What to drain or put back. */
  public abstract Optional<Failure> element();

  public final Request to(int revision) {
    return new AutoValue_Request(kind(), shortfall(), OptionalInt.of(revision), element());
  }

  public final Request about(Failure element) {
    return new AutoValue_Request(kind(), shortfall(), revision(), Optional.of(element));
  }
}

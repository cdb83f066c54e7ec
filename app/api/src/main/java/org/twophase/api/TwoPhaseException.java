package org.twophase.api;

/** A request that cannot be met. The message tells the operator why, and what to do. */
public final class TwoPhaseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TwoPhaseException(String message) {
    super(message);
  }

  public TwoPhaseException(String message, Throwable cause) {
    super(message, cause);
  }
}

package org.twophase.solve;

/** No plan exists for a network. The message says why, for the user. */
public final class InfeasibleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InfeasibleException(String message) {
    super(message);
  }
}

package org.twophase.sandbox;

/** The sandbox could not do what was asked. The message is for the user. */
public final class SandboxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SandboxException(String message) {
    super(message);
  }

  public SandboxException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Reports an interrupted wait, and keeps the thread's interrupt status set. */
  public static SandboxException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new SandboxException("interrupted", cause);
  }
}

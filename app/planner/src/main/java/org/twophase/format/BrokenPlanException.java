package org.twophase.format;

import org.jspecify.annotations.Nullable;

/**
 * A saved plan is well formed, but what it describes cannot carry traffic, such as a path with a
 * hole. Its claim fails just as if the verifier had found the fault.
 */
public final class BrokenPlanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BrokenPlanException(String fault, @Nullable Throwable cause) {
    super(Names.printable(fault), cause);
  }
}

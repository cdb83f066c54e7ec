package org.twophase.format;

import java.util.function.Supplier;

/** Input that cannot be used. The message is one line for the user: the place, fault and remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(Names.printable(message));
  }

  public BadInputException(String message, Throwable cause) {
    super(Names.printable(message), cause);
  }

  /** Runs a reader, and puts the place in front of the message of any fault that it finds. */
  static <T> T at(Object place, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadInputException e) {
      throw new BadInputException(place + ": " + e.getMessage(), e);
    }
  }
}

package org.twophase.sandbox;

import java.security.SecureRandom;
import java.util.HexFormat;

/** A user of the shell and of REST. */
public record Login(String user, String password) {
  private static final SecureRandom RANDOM = new SecureRandom();

  static Login generate() {
    byte[] secret = new byte[16];
    RANDOM.nextBytes(secret);
    return new Login("onos", HexFormat.of().formatHex(secret));
  }

  /** Leaves the password out, so that it reaches no log or message. */
  @Override
  public String toString() {
    return user;
  }
}

package org.twophase.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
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

  /** The user who may only read. Its password follows from this one's, but not the other way. */
  public Login viewer() {
    return new Login("viewer", Hashing.sha256().hashString(password, UTF_8).toString());
  }

  /** Leaves the password out, so that it reaches no log or message. */
  @Override
  public String toString() {
    return user;
  }
}

package org.twophase.command.demo;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntSupplier;
import org.twophase.command.Failure;
import org.twophase.sandbox.SandboxException;

/** Turns what goes wrong in a sandbox into a message and an exit status. */
final class SandboxErrors {
  private SandboxErrors() {}

  /** Runs a command, and returns its exit status. */
  static int reported(IntSupplier command) {
    try {
      return command.getAsInt();
    } catch (SandboxException e) {
      keepQuietIfStopping();
      throw new Failure(Failure.NOT_MET, String.valueOf(e.getMessage()), e);
    }
  }

  /** After Ctrl-C, whatever was under way fails, which is no news. The JVM ends this wait. */
  private static void keepQuietIfStopping() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
    } catch (IllegalStateException stopping) {
      Uninterruptibles.awaitUninterruptibly(new CountDownLatch(1));
    }
  }
}

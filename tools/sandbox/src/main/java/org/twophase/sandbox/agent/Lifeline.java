package org.twophase.sandbox.agent;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Ends this JVM when its standard input closes. The system closes that pipe however the parent
 * dies, so this works even after SIGKILL, when the parent can clean up nothing itself.
 */
final class Lifeline {
  private Lifeline() {}

  static void watch(Path runDirectory) {
    Path directory = runDirectory.toAbsolutePath().normalize();
    Thread watcher = new Thread(() -> awaitEnd(directory), "sandbox-lifeline");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static void awaitEnd(Path runDirectory) {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("The pipe from the parent broke: " + e.getMessage());
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      deleteAfterExit(runDirectory);
      Runtime.getRuntime().halt(1);
    }
  }

  /**
   * Deleting the files under a running Karaf would end it halfway, so a shell waits for its end.
   */
  private static void deleteAfterExit(Path directory) {
    try {
      new ProcessBuilder("sh", "-c", "cat; rm -rf -- \"$1\"", "sh", directory.toString()).start();
    } catch (IOException e) {
      System.err.println("Cannot delete " + directory + ": " + e.getMessage());
    }
  }
}

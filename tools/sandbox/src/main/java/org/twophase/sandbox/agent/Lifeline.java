package org.twophase.sandbox.agent;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Ends this JVM when its standard input closes. The system closes that pipe however the parent
 * dies, so this works even after SIGKILL, when the parent can clean up nothing itself.
 */
final class Lifeline {
  private Lifeline() {}

  static void watch(Path runDirectory) {
    File directory = runDirectory.toAbsolutePath().normalize().toFile();
    Thread watcher = new Thread(() -> awaitEnd(directory), "sandbox-lifeline");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static void awaitEnd(File runDirectory) {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("The pipe from the parent broke: " + e.getMessage());
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      delete(runDirectory);
      Runtime.getRuntime().halt(1);
    }
  }

  /** Deletes what it can: ONOS is still writing. Links are removed, never followed. */
  private static void delete(File file) {
    File[] children = file.delete() ? null : file.listFiles();
    if (children != null && !Files.isSymbolicLink(file.toPath())) {
      for (File child : children) {
        delete(child);
      }
      file.delete();
    }
  }
}

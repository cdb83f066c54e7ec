package org.twophase.sandbox;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One run of one of a sandbox's JVMs. */
final class Server {
  private static final Duration SHUTDOWN_LIMIT = Duration.ofMinutes(2);

  private final Process process;
  private volatile boolean ending;

  /** Starts it. {@code died} runs if it ends without having been told to. */
  Server(ProcessBuilder command, Path console, Runnable died) throws IOException {
    process =
        command
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(console.toFile()))
            .start();
    var unused =
        process
            .onExit()
            .thenRun(
                () -> {
                  if (!ending) {
                    died.run();
                  }
                });
  }

  /** Ends it and its children at once, as a loss of power would. */
  void kill() {
    ending = true;
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  /** Asks it to shut down, as a service manager does, and says whether it did so in time. */
  boolean shutDown() throws InterruptedException {
    ending = true;
    // Process.destroy would close its input too, which tells the agent to delete the sandbox.
    process.toHandle().destroy();
    return process.waitFor(SHUTDOWN_LIMIT.toSeconds(), TimeUnit.SECONDS);
  }

  /** Stops or continues all its threads, as a long pause of its machine would. */
  void setFrozen(boolean frozen) throws IOException, InterruptedException {
    String kill = "kill -s %s %s".formatted(frozen ? "STOP" : "CONT", process.pid());
    if (new ProcessBuilder("sh", "-c", kill).start().waitFor() != 0) {
      throw new IOException(kill + " failed");
    }
  }
}

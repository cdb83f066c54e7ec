package org.twophase.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running ONOS and its files. Closing it, or any end of this program, removes both. */
public final class Sandbox implements AutoCloseable {
  private static final Duration BOOT_LIMIT = Duration.ofMinutes(5);
  private static final String STOPPED = "the sandbox was stopped";
  private static final Duration POLL = Duration.ofMillis(500);

  private final RunDirectory directory;
  private final Node node;
  private final List<Process> servers = new ArrayList<>();
  private final Thread shutdownHook = new Thread(this::stop, "sandbox-shutdown");
  private @Nullable PrivateNetwork network;
  private boolean booted;
  private boolean stopped;

  private Sandbox(RunDirectory directory, Node node) {
    this.directory = directory;
    this.node = node;
  }

  /** Boots one node on loopback, and returns when all its bundles have started. */
  public static Sandbox start(Distribution distribution) {
    return boot(distribution, /* isolated= */ false);
  }

  /**
   * Boots one node in a private network namespace, for which it needs root, iproute2 and socat. Its
   * shell and REST are reached as usual; its OpenFlow port only by what runs {@link #beside} it.
   */
  public static Sandbox startIsolated(Distribution distribution) {
    return boot(distribution, /* isolated= */ true);
  }

  private static Sandbox boot(Distribution distribution, boolean isolated) {
    // Karaf 4.2 calls Subject.getSubject, which throws from Java 23 on.
    if (Runtime.version().feature() >= 23) {
      throw new SandboxException(
          "ONOS's Karaf does not run on Java "
              + Runtime.version().feature()
              + "; point JAVA_HOME at a JDK 17");
    }
    try {
      Ports ports = Ports.free();
      Login login = Login.generate();
      RunDirectory directory = RunDirectory.create();
      Sandbox sandbox = new Sandbox(directory, new Node(directory.node(1), ports, login));
      Runtime.getRuntime().addShutdownHook(sandbox.shutdownHook);
      try {
        sandbox.launch(distribution, login, isolated);
        sandbox.await(
            "ONOS to boot",
            BOOT_LIMIT,
            () -> Readiness.missing(sandbox.node, Distribution.PROVIDERS));
        sandbox.booted = true;
        sandbox.node.publish();
        return sandbox;
      } catch (IOException | RuntimeException e) {
        sandbox.close();
        throw e;
      }
    } catch (IOException e) {
      throw new SandboxException("cannot set up the sandbox: " + e, e);
    }
  }

  /** The first node of each of this user's sandboxes, by the id of the process that runs it. */
  public static Map<Long, Node> running() {
    try {
      Map<Long, Node> nodes = new TreeMap<>();
      for (Map.Entry<Long, RunDirectory> run : RunDirectory.inUse().entrySet()) {
        if (Node.isPublished(run.getValue().node(1))) {
          nodes.put(run.getKey(), Node.read(run.getValue().node(1)));
        }
      }
      return nodes;
    } catch (IOException e) {
      throw new SandboxException("cannot look for running sandboxes: " + e, e);
    }
  }

  public Node node() {
    return node;
  }

  /** Changes a command so that it runs on the same network as ONOS. */
  public synchronized ProcessBuilder beside(ProcessBuilder command) {
    return network == null ? command : network.enter(command);
  }

  /** A private folder, deleted with the sandbox. */
  public Path directory() {
    return directory.path();
  }

  /**
   * Polls until nothing is missing.
   *
   * @param missing says what is still missing, if anything; a {@link SandboxException} from it
   *     counts as that too
   * @throws SandboxException if the limit passes first, or ONOS stops
   */
  public void await(String what, Duration limit, Supplier<Optional<String>> missing) {
    long start = System.nanoTime();
    for (Optional<String> lack = poll(missing); lack.isPresent(); lack = poll(missing)) {
      if (anyExit().isDone()) {
        throw failure("ONOS stopped while waiting for " + what);
      }
      Optional<String> refusal = booted ? Optional.empty() : Readiness.refusal(node);
      if (refusal.isPresent()) {
        throw failure("Karaf cannot start its bundles: " + refusal.get());
      }
      if (System.nanoTime() - start > limit.toNanos()) {
        throw failure("waited %s s for %s: %s".formatted(limit.toSeconds(), what, lack.get()));
      }
      try {
        Thread.sleep(POLL.toMillis());
      } catch (InterruptedException e) {
        throw SandboxException.interrupted(e);
      }
    }
  }

  /** Completes when a node's process ends. */
  public synchronized CompletableFuture<?> anyExit() {
    return servers.stream().allMatch(Process::isAlive)
        ? CompletableFuture.anyOf(
            servers.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new))
        : CompletableFuture.completedFuture(null);
  }

  /** Saves ONOS's log where it outlives the sandbox, and returns an error that points to it. */
  public synchronized SandboxException failure(String message) {
    if (stopped) {
      return new SandboxException(STOPPED);
    }
    try {
      Path saved = Files.createTempFile(directory().getParent(), "twophase-onos-", ".log");
      try (var out = Files.newOutputStream(saved)) {
        for (Path log : List.of(console(), node.log())) {
          if (Files.exists(log)) {
            Files.copy(log, out);
          }
        }
      }
      return new SandboxException(message + "; ONOS's log is in " + saved);
    } catch (IOException e) {
      return new SandboxException(message, e);
    }
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook finds nothing left to do.
    }
  }

  private synchronized void launch(Distribution distribution, Login login, boolean isolated)
      throws IOException {
    if (stopped) {
      throw new SandboxException(STOPPED);
    }
    if (isolated) {
      network = new PrivateNetwork();
      network.forward(node.ports().shell());
      network.forward(node.ports().rest());
    }
    node.home().install(distribution, node.ports(), login);
    servers.add(
        beside(node.home().server(directory.path()))
            .redirectErrorStream(true)
            .redirectOutput(console().toFile())
            .start());
  }

  /** Nothing in a sandbox is kept, so there is no orderly shutdown to wait for. */
  private synchronized void stop() {
    stopped = true;
    for (Process server : servers) {
      List<ProcessHandle> children = server.descendants().toList();
      server.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    try {
      directory.delete();
      if (network != null) {
        network.close();
      }
    } catch (IOException e) {
      System.err.println("cannot clean up " + directory.path() + ": " + e.getMessage());
    }
  }

  private Path console() {
    return directory.node(1).resolve("console.log");
  }

  private static Optional<String> poll(Supplier<Optional<String>> missing) {
    try {
      return missing.get();
    } catch (SandboxException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}

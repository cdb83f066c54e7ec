package org.twophase.controller.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.api.TwoPhaseException;
import org.twophase.format.NetworkJson;
import org.twophase.format.PlanJson;
import org.twophase.format.SolveOptionsJson;
import org.twophase.network.Network;
import org.twophase.plan.Plan;
import org.twophase.solve.SolveOptions;

/**
 * Solves in a JVM of its own, so that a native crash or a runaway solve cannot harm ONOS, and no
 * native library passes through OSGi. {@code org.twophase.solver.SolverMain} describes the
 * exchange.
 */
public final class ChildSolver {
  private static final Logger log = LoggerFactory.getLogger(ChildSolver.class);
  private static final ObjectMapper JSON = new ObjectMapper();

  /** For starting, and for verifying the plan once the time limit has ended the search. */
  private static final Duration GRACE = Duration.ofMinutes(2);

  private static final double LONGEST_SECONDS = 365 * 24 * 3600;

  private final URL jar;

  public ChildSolver(URL jar) {
    this.jar = jar;
  }

  /**
   * Interrupting the calling thread ends the child.
   *
   * @param earlier a plan to start from, whose tunnels stay if they are still the best
   */
  public Answer solve(
      Network network, SolveOptions options, Optional<Plan> earlier, Consumer<String> progress)
      throws InterruptedException {
    Duration limit =
        Duration.ofSeconds((long) Math.min(options.timeLimitSeconds(), LONGEST_SECONDS));
    ObjectNode request = JSON.createObjectNode();
    request.set("network", NetworkJson.toJson(network));
    request.set("options", SolveOptionsJson.toJson(options));
    earlier.ifPresent(plan -> request.set("earlier", PlanJson.toJson(plan)));
    try {
      Path folder = Files.createTempDirectory("twophase-solver");
      try {
        JSON.writeValue(folder.resolve("request.json").toFile(), request);
        return answer(folder, run(folder, limit.plus(GRACE), progress));
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new TwoPhaseException("the solver could not be run: " + e, e);
    }
  }

  /** Runs the child to its end, and gives its exit status. */
  private int run(Path folder, Duration patience, Consumer<String> progress)
      throws IOException, InterruptedException {
    try (InputStream bytes = jar.openStream()) {
      Files.copy(bytes, folder.resolve("solver.jar"));
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                "solver.jar")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output.txt").toFile())
            .start();
    try {
      long deadline = System.nanoTime() + patience.toNanos();
      Path latest = folder.resolve("progress.txt");
      while (!child.waitFor(2, TimeUnit.SECONDS)) {
        if (System.nanoTime() - deadline > 0) {
          throw new TwoPhaseException(
              "the solver was stopped after "
                  + patience.toSeconds()
                  + " s without a plan; try \"method\": \"approx\"");
        }
        if (Files.exists(latest)) {
          progress.accept(Files.readString(latest, UTF_8));
        }
      }
      return child.exitValue();
    } finally {
      child.destroyForcibly().onExit().join();
    }
  }

  private static Answer answer(Path folder, int exitStatus) throws IOException {
    if (exitStatus != 0) {
      log.warn(
          "The solver printed: {}",
          new String(Files.readAllBytes(folder.resolve("output.txt")), UTF_8));
      throw new TwoPhaseException(
          "the solver ended with status " + exitStatus + "; ONOS's log has what it printed");
    }
    JsonNode answer = JSON.readTree(folder.resolve("answer.json").toFile());
    if (answer.has("error")) {
      throw new TwoPhaseException(answer.get("error").asText());
    }
    ImmutableList.Builder<String> notes = ImmutableList.builder();
    answer.path("notes").forEach(note -> notes.add(note.asText()));
    return Answer.of(
        PlanJson.fromJson(answer.path("plan")),
        answer.path("solveSeconds").asDouble(),
        notes.build());
  }

  /** What the child says. Its plan has yet to be verified on this side. */
  @AutoValue
  public abstract static class Answer {
    public static Answer of(Plan plan, double solveSeconds, List<String> notes) {
      return new AutoValue_ChildSolver_Answer(plan, solveSeconds, ImmutableList.copyOf(notes));
    }

    public abstract Plan plan();

    public abstract double solveSeconds();

    public abstract ImmutableList<String> notes();
  }
}

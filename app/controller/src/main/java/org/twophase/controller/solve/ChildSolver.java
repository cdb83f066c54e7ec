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
import org.twophase.format.OpticalNetworkJson;
import org.twophase.format.OpticalPlanJson;
import org.twophase.format.PlanJson;
import org.twophase.format.SolveOptionsJson;
import org.twophase.network.Network;
import org.twophase.optical.Circuit;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalPlan;
import org.twophase.optical.OpticalVerifier;
import org.twophase.plan.Plan;
import org.twophase.solve.SolveOptions;
import org.twophase.verify.Verdict;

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

  /** The fewest circuits may carry the hoses only just, and switches round the shares. */
  private static final double HEADROOM = 0.03;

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
    ObjectNode request = JSON.createObjectNode();
    request.set("network", NetworkJson.toJson(network));
    earlier.ifPresent(plan -> request.set("earlier", PlanJson.toJson(plan)));
    JsonNode answer = exchange(request, options, progress);
    return answer(answer, PlanJson.fromJson(answer.path("plan")), List.of());
  }

  /**
   * The same for an optical network. The circuits are checked here, and the plan is on them.
   *
   * @param lit circuits that the plan may keep, and must otherwise leave alone
   */
  public Answer solve(
      OpticalNetwork network, SolveOptions options, List<Circuit> lit, Consumer<String> progress)
      throws InterruptedException {
    ObjectNode request = JSON.createObjectNode();
    request.set("optical", OpticalNetworkJson.toJson(network));
    request.put("headroom", HEADROOM);
    request.set("lit", OpticalPlanJson.toJson(lit));
    JsonNode answer = exchange(request, options, progress);
    OpticalPlan plan = OpticalPlanJson.fromJson(answer.path("opticalPlan"));
    Verdict verdict = OpticalVerifier.verify(network, plan);
    if (!verdict.claimHolds()) {
      throw new TwoPhaseException(
          "the verifier rejects the solver's circuits: " + verdict.faults().get(0));
    }
    return answer(answer, plan.plan(), plan.circuits());
  }

  private JsonNode exchange(ObjectNode request, SolveOptions options, Consumer<String> progress)
      throws InterruptedException {
    Duration limit =
        Duration.ofSeconds((long) Math.min(options.timeLimitSeconds(), LONGEST_SECONDS));
    request.set("options", SolveOptionsJson.toJson(options));
    try {
      Path folder = Files.createTempDirectory("twophase-solver");
      try {
        JSON.writeValue(folder.resolve("request.json").toFile(), request);
        return read(folder, run(folder, limit.plus(GRACE), progress));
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

  private static JsonNode read(Path folder, int exitStatus) throws IOException {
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
    return answer;
  }

  private static Answer answer(JsonNode answer, Plan plan, List<Circuit> circuits) {
    ImmutableList.Builder<String> notes = ImmutableList.builder();
    answer.path("notes").forEach(note -> notes.add(note.asText()));
    return Answer.of(plan, circuits, answer.path("solveSeconds").asDouble(), notes.build());
  }

  /** What the child says. Its plan has yet to be verified on this side. */
  @AutoValue
  public abstract static class Answer {
    public static Answer of(
        Plan plan, List<Circuit> circuits, double solveSeconds, List<String> notes) {
      return new AutoValue_ChildSolver_Answer(
          plan, ImmutableList.copyOf(circuits), solveSeconds, ImmutableList.copyOf(notes));
    }

    public abstract Plan plan();

    /** None for a packet network. */
    public abstract ImmutableList<Circuit> circuits();

    public abstract double solveSeconds();

    public abstract ImmutableList<String> notes();
  }
}

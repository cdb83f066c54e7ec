package org.twophase.solver;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.twophase.format.BadInputException;
import org.twophase.format.NetworkJson;
import org.twophase.format.OpticalNetworkJson;
import org.twophase.format.OpticalPlanJson;
import org.twophase.format.PlanJson;
import org.twophase.format.SolveOptionsJson;
import org.twophase.network.Network;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Planner;
import org.twophase.solve.Progress;
import org.twophase.solve.Solution;
import org.twophase.solve.SolveOptions;
import org.twophase.solve.optical.OpticalPlanner;
import org.twophase.solve.optical.OpticalSolution;

/**
 * Solves once, in its working directory: reads {@code request.json}, keeps {@code progress.txt} up
 * to date, and writes {@code answer.json}. Files carry the exchange since native code may print
 * what it likes. It ends when its input closes, so that it cannot outlive ONOS.
 *
 * <p>The request has the {@code network}, the {@code options}, and perhaps an {@code earlier} plan
 * to start from.
 */
final class SolverMain {
  private static final ObjectMapper JSON = new ObjectMapper();

  private SolverMain() {}

  public static void main(String[] args) throws IOException {
    Thread watcher = new Thread(SolverMain::endWithParent);
    watcher.setDaemon(true);
    watcher.start();
    JSON.writeValue(new File("answer.json"), answer(JSON.readTree(new File("request.json"))));
  }

  private static ObjectNode answer(JsonNode request) {
    ObjectNode answer = JSON.createObjectNode();
    try {
      if (request.has("optical")) {
        return circuits(request, answer);
      }
      Network network = NetworkJson.fromJson(request.path("network"));
      SolveOptions options = SolveOptionsJson.fromJson(request.path("options"));
      Solution solution =
          request.hasNonNull("earlier")
              ? Planner.plan(
                  network, options, PlanJson.fromJson(request.get("earlier")), SolverMain::report)
              : Planner.plan(network, options, SolverMain::report);
      answer.set("plan", PlanJson.toJson(solution.plan()));
      solution.notes().forEach(answer.putArray("notes")::add);
      return answer.put("solveSeconds", solution.solveSeconds());
    } catch (InfeasibleException | BadInputException e) {
      return answer.put("error", e.getMessage());
    }
  }

  private static ObjectNode circuits(JsonNode request, ObjectNode answer) {
    OpticalSolution solution =
        OpticalPlanner.plan(
            OpticalNetworkJson.fromJson(request.path("optical")),
            SolveOptionsJson.fromJson(request.path("options")),
            request.path("headroom").asDouble(),
            OpticalPlanJson.circuits(request.path("lit")),
            SolverMain::report);
    answer.set("opticalPlan", OpticalPlanJson.toJson(solution.plan()));
    solution.notes().forEach(answer.putArray("notes")::add);
    return answer.put("solveSeconds", solution.solveSeconds());
  }

  private static void report(Progress progress) {
    String text =
        String.format(
            Locale.ROOT,
            "After %.0f s, throughput %.4g of at most %.4g",
            progress.elapsedSeconds(),
            progress.throughput(),
            progress.upperBound());
    try {
      Files.move(
          Files.writeString(Path.of("progress.new"), text), Path.of("progress.txt"), ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void endWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("Lost the controller: " + e);
    }
    Runtime.getRuntime().halt(1);
  }
}

package org.twophase.command.speed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Network;
import org.twophase.plan.Plan;
import org.twophase.solve.Planner;
import org.twophase.solve.Protection;
import org.twophase.solve.Ratios;
import org.twophase.solve.SolveOptions;

class RaceTest {
  private static final Measurement PLANNER = finished(2, 1.0);

  static {
    PLANNER.json().put("upperBound", 1.01);
  }

  @ParameterizedTest
  @CsvSource({
    "none, optimal",
    "router-dependent, optimal",
    "link-k-route, optimal",
    "none, per-pair",
    "none, direct"
  })
  void eachWholeProgramHasThePlannersOptimum(String protection, String ratios) {
    Path file = Path.of(System.getProperty("twophase.root"), "examples/small.json");
    Network network =
        NetworkFile.read(file, ReadOptions.builder().splitBridges(true).build()).network();
    SolveOptions options =
        SolveOptions.builder()
            .protection(Protection.parse(protection))
            .ratios(Ratios.parse(ratios))
            .build();
    Plan plan = Planner.plan(network, options, progress -> {}).plan();
    for (Peer peer : Peer.values()) {
      assertThat(peer.solve(network, options).orElseThrow())
          .isBetween(plan.throughput() * (1 - 1e-5), plan.throughput() * (1 + 1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.999, false", "1.005, true", "1.011, false"})
  void theOptimumMustLieBetweenTheThroughputAndTheBound(double optimum, boolean agrees) {
    assertThat(new Race(PLANNER, Map.of(Peer.INTERIOR, finished(9, optimum))).agrees())
        .isEqualTo(agrees);
  }

  @Test
  void theRatioIsOfTheFastestMethodThatFinished() {
    assertThat(race(finished(9, 1), finished(5, 1))).endsWith("takes 2.5 times as long.");
    assertThat(race(finished(9, 1), stopped(8))).endsWith("takes 4.5 times as long.");
    assertThat(race(stopped(7), stopped(8))).endsWith("takes more than 3.5 times as long.");
  }

  private static String race(Measurement interior, Measurement simplex) {
    return new Race(PLANNER, Map.of(Peer.INTERIOR, interior, Peer.SIMPLEX, simplex)).conclusion();
  }

  private static Measurement stopped(double seconds) {
    return new Measurement(JsonNodeFactory.instance.objectNode().put("seconds", seconds));
  }

  private static Measurement finished(double seconds, double throughput) {
    return new Measurement(stopped(seconds).json().put("throughput", throughput));
  }
}

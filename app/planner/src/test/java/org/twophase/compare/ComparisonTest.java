package org.twophase.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.Networks;
import org.twophase.format.NetworkFile;
import org.twophase.format.ReadOptions;
import org.twophase.network.Network;

class ComparisonTest {
  private static final Path SHARED =
      Path.of(System.getProperty("twophase.root")).resolve("../shared");

  @Test
  void aTriangleHasTheThroughputsWorkedOutByHand() {
    // A pair's 1 Mbit/s fills its own link, or half of each of the two ways out of its ingress.
    Comparison triangle = compare(Networks.of("A:1:1 B:1:1 C:1:1", "A-B:1 B-C:1 C-A:1"));
    assertThat(throughputs(triangle))
        .hasEntrySatisfying("ecmp", value -> assertThat(value).isCloseTo(1, within(1e-6)))
        .hasEntrySatisfying("pipe", value -> assertThat(value).isCloseTo(1, within(1e-6)))
        .hasEntrySatisfying("equal", value -> assertThat(value).isCloseTo(1.5, within(1e-6)));
    // Round the triangle, x goes directly and y the long way: x <= 1 and 2y <= 1.
    assertThat(triangle.ceiling().throughput()).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void ecmpSplitsAtEachHopAndNotByPath() {
    // Of three equal paths two share S-A, which still gets only half.
    Network network =
        Networks.of(
            "S:1:0 A:0:0 B:0:0 C:0:0 D:0:0 E:0:0 T:0:1",
            "S-A:1 A-C:1 A-D:1 C-T:1 D-T:1 S-B:1 B-E:1 E-T:1");
    assertThat(throughputs(compare(network)).get("ecmp")).isCloseTo(2, within(1e-9));
  }

  @Test
  void namesTheThinLinkAndStopsItsGainAtTheNextLimit() {
    List<Upgrade> upgrades = compare(Networks.of("A:1:1 B:0:0 C:1:1", "A-B:3 B-C:2")).upgrades();
    assertThat(upgrades).hasSize(1);
    assertThat(upgrades.get(0).link().id()).isEqualTo("l1");
    assertThat(upgrades.get(0).pricePerMbps()).isCloseTo(1, within(1e-5));
    assertThat(upgrades.get(0).upperBound()).isCloseTo(4, within(1e-5));
    assertThat(upgrades.get(0).throughput().orElseThrow()).isCloseTo(3, within(1e-5));
  }

  @Test
  void noSchemeBeatsDirectRoutingNorThatTheBound() {
    for (int seed = 0; seed < 25; seed++) {
      Network network = Networks.random(seed, 6);
      Comparison comparison = compare(network);
      double direct = comparison.direct().orElseThrow().throughput();
      assertThat(comparison.contenders())
          .as("seed " + seed)
          .allMatch(each -> each.verdict().throughput() <= direct * (1 + 2e-5));
      assertThat(direct).isLessThanOrEqualTo(comparison.ceiling().throughput());
      Map<String, Double> sent = new HashMap<>();
      Map<String, Double> received = new HashMap<>();
      comparison
          .ceiling()
          .matrix()
          .forEach(
              (pair, mbps) -> {
                sent.merge(pair.ingress(), mbps / (1 + 1e-12), Double::sum);
                received.merge(pair.egress(), mbps / (1 + 1e-12), Double::sum);
              });
      sent.forEach((at, mbps) -> assertThat(mbps).isLessThan(network.hose(at).ingressMbps()));
      received.forEach((at, mbps) -> assertThat(mbps).isLessThan(network.hose(at).egressMbps()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symmetric-6",
        "symmetric-12",
        "asymmetric-6",
        "asymmetric-7",
        "parallel-5",
        "even-7a",
        "even-7b"
      })
  void meetsTheOptimaOfTheCases(String name) throws IOException {
    meetOptima("cases", name + ".json", name);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1221,100", "1239,97.71", "1755,98.90", "3257,95.65", "3967,100", "6461,94.82"})
  void meetsTheOptimaAndTheThesissEfficiencyOnRocketfuel(int number, double percent)
      throws IOException {
    String file = "rocketfuel/" + number + "/weights.intra";
    Comparison comparison = meetOptima("data", file, file);
    assertThat(100 * comparison.twoPhase().throughput() / comparison.ceiling().throughput())
        .isBetween(percent - 1, 100.0);
  }

  @Test
  void meetsTheOptimaOfAbilene() throws IOException {
    meetOptima("data", "abilene/network.json", "abilene/network.json");
  }

  private static Comparison meetOptima(String folder, String file, String key) throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "the reference networks in ../shared are absent");
    JsonNode optima =
        new ObjectMapper().readTree(SHARED.resolve(folder + "/optima.json").toFile()).get(key);
    Comparison comparison =
        compare(
            NetworkFile.read(SHARED.resolve(folder).resolve(file), ReadOptions.builder().build())
                .network());
    Map<String, Double> found = throughputs(comparison);
    assertThat(found).containsOnlyKeys("two-phase", "equal", "pipe", "ecmp");
    found.put("none", found.remove("two-phase"));
    if (optima.has("direct")) {
      found.put("direct", comparison.direct().orElseThrow().throughput());
    }
    found.forEach(
        (name, value) ->
            assertThat(value)
                .as(name)
                .isCloseTo(optima.get(name).doubleValue(), withinPercentage(0.01)));
    return comparison;
  }

  private static Comparison compare(Network network) {
    return Comparison.of(network, 600, progress -> {});
  }

  private static Map<String, Double> throughputs(Comparison comparison) {
    Map<String, Double> found = new HashMap<>();
    comparison.contenders().forEach(each -> found.put(each.name(), each.throughput()));
    return found;
  }
}

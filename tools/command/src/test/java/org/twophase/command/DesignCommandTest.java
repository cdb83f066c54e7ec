package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twophase.command.Commands.json;
import static org.twophase.command.Commands.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class DesignCommandTest {
  private static final Path SMALL =
      Path.of(System.getProperty("twophase.root"), "examples/small.json");

  /** The cheap link has room for 6 of the 10. */
  private static final String PAIR =
      """
      {"nodes": [{"id": "A", "ingress": 10, "egress": 0}, {"id": "B", "ingress": 0, "egress": 10}],
       "links": [{"id": "cheap", "from": "A", "to": "B", "capacity": 6, "cost": 2},
                 {"id": "dear", "from": "A", "to": "B", "capacity": 9, "cost": 5}]}""";

  @TempDir Path folder;

  @Test
  void takesTheCheapLinkAndTheDearOneOnlyForWhatDoesNotFit() throws IOException {
    JsonNode free = json(0, "design", file(PAIR));
    assertThat(free.get("cost").doubleValue()).isEqualTo(20);
    assertThat(free.get("duplexCost").doubleValue()).isEqualTo(40);
    assertThat(free.get("links").toString())
        .isEqualTo(
            """
            [{"id":"cheap","from":"A","to":"B","capacity":10.0,"forward":10.0,"backward":0.0,"cost":2.0}]""");
    assertThat(free.get("unusedLinks").toString()).isEqualTo("[\"dear\"]");
    assertThat(text(0, "design", file(PAIR), "--within-capacity"))
        .contains("Cost         32, proved", "Lower bound  20", "dear   4 Mbit/s  only 0 Mbit/s");
  }

  @Test
  void needsCapacitiesOnlyToKeepWithinThemOrToAssumeHoses() throws IOException {
    Path links = file("from,to,cost\nA,B,3\n");
    Path hoses = file("node,ingress,egress\nA,4,4\nB,4,4\n");
    JsonNode design = json(0, "design", links, "--hose", hoses);
    assertThat(design.get("cost").doubleValue()).isEqualTo(24);
    assertThat(design.get("notes").toString()).doesNotContain("capacity");
    assertThat(text(0, "design", file(PAIR.replaceAll("\"capacity\": \\d,", ""))))
        .contains("Cost         20,");
    assertThat(text(2, "design", links, "--hose", hoses, "--within-capacity"))
        .contains("has no capacity");
    assertThat(text(2, "design", links)).contains("no hoses are given", "--hose");
  }

  @Test
  void saysByHowMuchAndWhereTheHosesDoNotFit() throws IOException {
    Path network = file(PAIR.replace("10", "20"));
    Path saved = file("kept");
    JsonNode result = json(1, "design", network, "--within-capacity", "-o", saved);
    assertThat(result.get("error").textValue()).contains("do NOT fit", "0.75 times");
    assertThat(result.findValues("missing").stream().mapToDouble(JsonNode::doubleValue).sum())
        .isCloseTo(5, within(1e-9));
    assertThat(saved).hasContent("kept");
    assertThat(text(1, "design", network, "--within-capacity"))
        .containsPattern("(cheap|dear) +by 5 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--headroom=0",
        "--within-capacity --headroom=0.4",
        "--within-capacity --ratios=equal",
        "--ratios=proportional",
        "--ratios=per-pair",
        "--ratios=per-pair --steiner"
      })
  void savesANetworkAndAPlanThatVerify(String options) throws IOException {
    Path network = folder.resolve("network.json");
    Path plan = folder.resolve("plan.json");
    JsonNode design = json(0, line(options, "design", SMALL, "-o", network, "--save-plan", plan));
    double throughput = design.get("throughput").doubleValue();
    assertThat(throughput).isEqualTo(options.contains("0.4") ? 1.4 : 1);
    assertThat(json(0, "verify", network, plan).get("throughput").doubleValue())
        .isGreaterThan(throughput - 1e-9);
    if (options.contains("--within-capacity")) {
      assertThat(text(0, "verify", SMALL, plan)).contains("guarantee holds");
    }
  }

  @Test
  void honoursTheConstraints() throws IOException {
    Path pair = file(PAIR);
    assertThat(text(0, "design", pair, "--avoid-links=cheap"))
        .contains("Cost         50,", "Lower bound  50");
    assertThat(text(0, "design", pair, "--max-cost=20", "--max-intermediates=1")).contains("20,");
    assertThat(text(1, "design", pair, "--max-cost=19")).contains("costs 20", "max-cost");
    // Elm is one link from Cedar and Fir, and two from Ash and Birch: 2 x (1100 + 2 x 1100).
    assertThat(text(0, "design", SMALL, "--intermediates=Elm")).contains("6600,", "Elm  100%");
  }

  @Test
  void fixedRatiosUseEveryNamedIntermediateOrAreRefused() throws IOException {
    Path line =
        file(
            "{'nodes': [{'id': 'A', 'ingress': 1, 'egress': 1}, {'id': 'B', 'ingress': 1, 'egress': 1}, {'id': 'D'}], 'links': [{'from': 'A', 'to': 'B'}, {'from': 'B', 'to': 'D'}]}"
                .replace('\'', '"'));

    assertThat(
            text(1, "design", line, "--ratios=equal", "--intermediates=A,D", "--avoid-links=B-D"))
        .contains("not all pairs can go through D");
  }

  @Test
  void verifySaysHowMuchOfItsFigureTheCostPaysFor() throws IOException {
    Path pair =
        file(
            "{'nodes': [{'id': 'A', 'ingress': 100, 'egress': 100}, {'id': 'B', 'ingress': 100, 'egress': 100}], 'links': [{'from': 'A', 'to': 'B', 'capacity': 1000}]}"
                .replace('\'', '"'));
    Path plan = folder.resolve("cheap.json");
    text(0, "plan", pair, "--max-cost=100", "-o", plan);

    assertThat(text(0, "verify", pair, plan, "--max-cost=100"))
        .contains("pays for a throughput of 0.5;");
  }

  /** A new option of plan must be honoured or refused here, and be tested above. */
  @Test
  void knowsEveryPlanningOption() {
    assertThat(CommandSpec.forAnnotatedObject(new PlanningOptions()).options())
        .extracting(OptionSpec::longestName)
        .containsExactlyInAnyOrder(
            "--protect",
            "--max-detour-hops",
            "--ratios",
            "--method",
            "--gap",
            "--time-limit",
            "--max-delay",
            "--max-hops",
            "--avoid-links",
            "--intermediates",
            "--max-intermediates",
            "--max-cost");
  }

  @Test
  void writesNothingUnlessBothFilesCanBeWritten() throws IOException {
    Path network = file(PAIR);
    Path saved = folder.resolve("saved.json");
    assertThat(text(2, "design", network, "-o", saved, "--save-plan", folder.resolve("no/plan")))
        .contains("there is no directory");
    assertThat(text(2, "design", network, "-o", saved, "--save-plan", folder + "/./saved.json"))
        .contains("name one file");
    assertThat(text(2, "design", network, "-o", network)).contains("would replace its input");
    assertThat(saved).doesNotExist();
    assertThat(network).hasContent(PAIR);
  }

  @ParameterizedTest
  @CsvSource({
    "--protect=link-local, link-local",
    "--method=approx, approx",
    "--ratios=direct, direct",
    "--ratios=per-pair --within-capacity, per-pair",
    "--ratios=per-pair --intermediates=Ash, intermediates",
    "--max-intermediates=2 --within-capacity, max-intermediates",
    "--max-delay=50, max-delay",
    "--max-hops=5, max-hops",
    "--steiner, Steiner",
    "--headroom=-1, headroom",
    "--headroom=NaN, headroom"
  })
  void refusesByNameWhatItCannotHonour(String options, String name) {
    assertThat(text(2, line(options, "design", SMALL))).contains(name).doesNotContain("Unknown");
  }

  private static Object[] line(String options, Object... words) {
    return Stream.concat(Stream.of(words), Stream.of(options.split(" ", -1))).toArray();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ""), text);
  }
}

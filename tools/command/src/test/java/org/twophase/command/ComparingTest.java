package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands compare and replay. */
class ComparingTest {
  private static final Path ROOT = Path.of(System.getProperty("twophase.root"));
  private static final String LINE =
      """
      {"nodes": [{"id": "A", "ingress": 4, "egress": 4}, {"id": "B", "ingress": 4, "egress": 4}],
       "links": [{"from": "A", "to": "B", "capacity": 10}]}""";
  private static final String SERIES = "0 1 0 0\n0 2 0 0\n0 3 1 0\n0 1 8 0\n";

  @TempDir Path folder;

  @Test
  void saysSoWhenEcmpIsAsGood() throws IOException {
    assertThat(output(0, "compare", file(LINE))).startsWith("Two-phase routing does not win");
    JsonNode result = json("compare", file(LINE), "--json");
    assertThat(result.get("schemes"))
        .hasSize(5)
        .allMatch(value -> Math.abs(value.doubleValue() - 2.5) < 1e-6);
    expect(result, "/upperBound", 2.5);
    expect(result, "/upgrades/0/throughput", 5);
  }

  @Test
  void leavesEcmpOutWhereAWeightIsZero() throws IOException {
    JsonNode result = json("compare", file(LINE.replace("10}", "10, \"cost\": 0}")), "--json");
    assertThat(result.get("schemes").has("ecmp")).isFalse();
    assertThat(result.get("notes").toString()).contains("has the cost 0");
  }

  @Test
  void replaysPeakAndPercentileAndCountsWhatExceedsTheHoses() throws IOException {
    JsonNode result = json("replay", file(LINE), file(SERIES), "--percentile", 75, "--json");
    expect(result, "/maxUtilization/two-phase", 0.8);
    expect(result, "/percentileUtilization/ecmp", 0.3);
    expect(result, "/matricesBeyondHoses", 1);
    assertThat(result.at("/peak/ecmp/matrix").textValue()).isEqualTo("line 4");
  }

  @Test
  void derivesHosesByPeakOrPercentile() throws IOException {
    JsonNode peak = json("replay", file(LINE), file(SERIES), "--derive-hoses", "peak", "--json");
    expect(peak, "/hoses/A/ingress", 3);
    expect(peak, "/hoses/A/egress", 8);
    expect(peak, "/matricesBeyondHoses", 0);
    JsonNode lower = json("replay", file(LINE), file(SERIES), "--derive-hoses", 75, "--json");
    expect(lower, "/hoses/A/ingress", 2);
    expect(lower, "/matricesBeyondHoses", 2);
  }

  @Test
  void refusesTrafficThatWouldHaveNoRoute() throws IOException {
    assertThat(output(2, "replay", file(LINE), file(SERIES), "--derive-hoses", 50, "--json"))
        .contains("A has traffic, but its egress is 0");
    assertThat(output(2, "replay", file(LINE), file(SERIES), "--derive-hoses", 0, "--json"))
        .contains("--derive-hoses cannot be 0");
  }

  @Test
  void abilenesWeekStaysWithinEveryGuarantee() throws IOException {
    Path abilene = ROOT.resolve("../shared/data/abilene");
    assumeTrue(Files.isDirectory(abilene), "Abilene's traffic in ../shared is absent");
    JsonNode week =
        json("replay", abilene.resolve("network.json"), abilene.resolve("week.txt"), "--json");
    expect(week, "/matrices", 2016);
    expect(week, "/matricesBeyondHoses", 0);
    for (String scheme : new String[] {"two-phase", "equal", "pipe", "ecmp"}) {
      assertThat(week.at("/maxUtilization/" + scheme).doubleValue())
          .isBetween(0.1, 1 / week.at("/throughput/" + scheme).doubleValue());
    }
  }

  private static void expect(JsonNode result, String pointer, double value) {
    assertThat(result.requiredAt(pointer).doubleValue()).as(pointer).isCloseTo(value, within(1e-6));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ""), text);
  }

  private static JsonNode json(Object... words) throws IOException {
    return new ObjectMapper().readTree(output(0, words));
  }

  private static String output(int status, Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] line = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    assertThat(Twophase.run(new PrintWriter(out), new PrintWriter(err), line))
        .as(err.toString())
        .isEqualTo(status);
    return out.toString();
  }
}

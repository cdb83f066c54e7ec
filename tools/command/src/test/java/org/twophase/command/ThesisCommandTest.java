package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.twophase.command.Commands.json;
import static org.twophase.command.Commands.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThesisCommandTest {
  private static final Path MAPS = Path.of(System.getProperty("twophase.root"), "../shared/data");

  @TempDir Path folder;

  /** A triangle of cities with two routers in one, under the number of a real map. */
  @BeforeEach
  void writeTriangle() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("3257")).resolve("weights.intra"),
        "a1 b1 1\nb1 a1 1\nb1 c1 1\nc1 b1 1\nc1 a2 1\na2 c1 1\na1 a2 1\na2 a1 1\n");
  }

  @Test
  void computesEveryTableFromTheFileAndNotFromThePublishedFigures() throws IOException {
    JsonNode result = json(0, "thesis", folder);
    assertThat(result.get("tables")).hasSize(12);
    // Hoses of 2 and equal ratios put 4/3 on each arc, and pipes put 2. If each city sends to the
    // next, it gets 1 on its own arc and 1/2 the other way round, so no scheme is above 3/4.
    // A router's own link then takes 8/3 times 3/4, which is all the capacity of its city's two.
    Map.of(
            "4.6/rows/least for full throughput", 1.0,
            "4.6/rows/throughput kept at 0.3", 0.3,
            "4.1/rows/routers", 4.0,
            "4.1/rows/city links", 3.0,
            "4.3/rows/unprotected", 3.0,
            "4.4/rows/equal ~1 best", 1.0,
            "4.2/rows/pipe", 200 / 3.0,
            "4.2/rows/two-phase", 100.0,
            "6.2/rows/limit (n-1)~1n", 2 / 3.0)
        .forEach(
            (row, value) ->
                assertThat(result.requiredAt("/tables/" + row + "/3257/value").doubleValue())
                    .as(row)
                    .isCloseTo(value, within(1e-4)));
    assertThat(result.at("/plans/3257/two-phase/throughput").doubleValue())
        .isCloseTo(0.75, within(1e-6));
    assertThat(result.at("/tables/5.5/rows/direct/3257/published").isNull()).isTrue();
    assertThat(result.get("notes").toString()).contains("AS1221 is left out");
  }

  @Test
  void solvesOnlyWhatTheChosenTablesNeed() throws IOException {
    JsonNode result = json(0, "thesis", folder, "--table", "7.1,4.3", "--chapter", 6);
    assertThat(result.get("tables").fieldNames())
        .toIterable()
        .containsExactly("4.1", "4.3", "6.2", "6.3", "6.4");
    assertThat(result.at("/plans/3257").fieldNames())
        .toIterable()
        .containsExactly("two-phase", "router", "router-dependent");
  }

  @Test
  void refusesWhatItDoesNotKnow() {
    assertThat(text(2, "thesis", folder, "--table", "4.9")).contains("choose from 4.1, 4.2");
    assertThat(text(2, "thesis", folder, "--chapter", 8)).contains("--chapter cannot be 8");
    assertThat(text(2, "thesis", folder, "--network", 7018)).contains("--network cannot be 7018");
    assertThat(text(2, "thesis", folder, "--network", "as1755")).contains("no 1755/weights.intra");
    assertThat(text(2, "thesis", folder.resolve("3257"))).contains("no Rocketfuel map");
    assertThat(text(2, "thesis", folder, "--time-limit", 0)).contains("time limit cannot be 0");
  }

  @Test
  void marksWhatTheTimeLimitLeavesUnproved() {
    assumeTrue(Files.isDirectory(MAPS), "Rocketfuel's maps in ../shared are absent");
    assertThat(text(0, "thesis", MAPS, "--network", 6461, "--table", "4.3", "--time-limit", 1e-9))
        .containsPattern("unprotected \\| \\d+\\? ")
        .contains("AS6461, two-phase: the optimum is at most");
  }

  @Test
  void meetsTheExactFiguresThatWerePublishedForAs3967() throws IOException {
    assumeTrue(Files.isDirectory(MAPS), "Rocketfuel's maps in ../shared are absent");
    JsonNode result = json(0, "thesis", MAPS, "--network", 3967, "--table", "4.1,4.2,4.4,5.5");
    assertThat(result.findValues("3967").stream().filter(cell -> cell.has("published")))
        .hasSize(10)
        .allSatisfy(
            cell -> {
              double published = cell.get("published").doubleValue();
              assertThat(cell.get("proved").booleanValue()).isTrue();
              assertThat(cell.get("value").doubleValue())
                  .isCloseTo(published, within(5e-4 * published));
            });
  }
}

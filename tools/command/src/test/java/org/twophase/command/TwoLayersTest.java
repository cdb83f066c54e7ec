package org.twophase.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twophase.command.Commands.json;
import static org.twophase.command.Commands.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoLayersTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("twophase.root"), "examples");

  /** Each hose takes two circuits, and against cuts two more that go round by x. */
  private static final String PAIR =
      """
      {"circuitRate": "10G",
       "routers": [{"id": "A", "ingress": "16G", "egress": "16G", "switch": "a", "ports": 4},
                   {"id": "B", "ingress": "16G", "egress": "16G", "switch": "b", "ports": ["p", "q", "r", "s"]}],
       "switches": [{"id": "a"}, {"id": "b"}, {"id": "x", "converts": true}],
       "fibres": [{"from": "a", "to": "b", "channels": 2, "cost": 3},
                  {"from": "a", "to": "x", "channels": [-1, 0]},
                  {"from": "x", "to": "b", "channels": [7, 9]}]}""";

  @TempDir Path folder;

  @Test
  void savesAPlanThatHoldsUntilTheNetworkOrThePlanChanges() throws IOException {
    Path network = file(PAIR);
    Path plan = folder.resolve("plan.json");
    assertThat(text(0, "plan", network, "--protect", "link-local", "-o", plan))
        .contains("25% headroom", "4 of 10 Gbit/s", "adds at most 25%", "any one of 3 fibres")
        .containsPattern("A/1-B/p +channel -1, 7 +a > x > b");
    assertThat(json(0, "verify", network, plan).get("throughput").doubleValue()).isEqualTo(1.25);
    assertThat(text(0, "verify", file(PAIR.replace("16G", "10G")), plan)).contains("100% headroom");
    assertThat(text(1, "verify", file(PAIR.replace("16G", "17G")), plan)).contains("claims 1.25");
    assertThat(text(1, "verify", file(PAIR.replace("true", "false")), plan))
        .contains("REJECTED", "changes its channel at x");
    Path moved = file(Files.readString(plan).replace("\"p\"", "\"q\""));
    assertThat(text(1, "verify", network, moved)).contains("has the ends of A/1-B/q");
    assertThat(text(2, "verify", EXAMPLES.resolve("small.json"), plan)).contains("two layers");
  }

  @Test
  void savesNothingWhereTheCircuitsDoNotFit() throws IOException {
    Path plan = folder.resolve("plan.json");
    Path hoses = file("node,ingress,egress\nA,21G,21G\nB,21G,21G\n");
    assertThat(text(1, "plan", file(PAIR), "--protect", "link-shared", "--hose", hoses, "-o", plan))
        .contains("router A is short of 2 ports", "fibre a-b is short of 1 channel");
    assertThat(plan).doesNotExist();
  }

  @Test
  void designsWhatTheHosesNeedWhateverTheNetworkHas() throws IOException {
    Path network = file(PAIR.replace("16G", "45G"));
    Path sized = folder.resolve("sized.json");
    Path plan = folder.resolve("plan.json");
    JsonNode design = json(0, "design", network, "-o", sized, "--save-plan", plan);
    assertThat(design.at("/schemes/two-phase").toString())
        .isEqualTo(
            """
            {"circuits":5,"cost":200000.0,"ports":{"A":5,"B":5},"channels":{"a-b":0,"a-x":5,"b-x":5}}""");
    assertThat(text(0, "verify", sized, plan)).contains("The guarantee holds");
    assertThat(text(0, "design", network, "--headroom", 0.2)).containsPattern("A +6 +6 +6 +4");
    assertThat(text(1, "design", network, "--within-capacity")).contains("A is short of 1 port");
  }

  @ParameterizedTest
  @CsvSource({
    "plan, --method=approx, the method approx cannot be used",
    "plan, --ratios=direct, the ratios direct cannot be used",
    "plan, --max-delay=5, max-delay cannot be used",
    "plan, --max-hops=5, max-hops cannot be used",
    "plan, --max-cost=5, max-cost cannot be used",
    "plan, --split-bridges, --split-bridges does not apply",
    "plan, --intermediates=x, no router x",
    "plan, --avoid-links=A-B, no fibre A-B",
    "design, --steiner, --steiner does not apply",
    "design, --headroom=-1, headroom cannot be -1",
    "compare, --json, a network of two layers"
  })
  void refusesByNameWhatDoesNotApply(String command, String option, String message)
      throws IOException {
    assertThat(text(2, command, file(PAIR), option)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fibres | fibers | did you mean \"fibres\"?",
        "\"10G\" | 0 | has a circuitRate of 0",
        "\"switch\": \"a\" | \"switch\": \"moor\" | router 1 (A) has \"moor\" for \"switch\"",
        "\"ports\": 4 | \"ports\": 2.5 | has a wrong number of ports",
        "\"ports\": 4 | \"ports\": 1e9 | has a wrong number of ports",
        "[7, 9] | [7, 7] | fibre 3 (x - b) has 7 twice among its channels",
        "[7, 9] | [7.5] | give whole numbers",
        "\"id\": \"B\" | \"id\": \"b\" | the name b is used twice",
        "\"to\": \"x\" | \"to\": \"a\" | ends where it starts",
        "\"16G\" | 0 | the hoses allow no traffic",
        "\"circuitRate\" | \"formatVersion\": 2, \"circuitRate\" | has format version 2"
      })
  void saysWhatIsWrongWithAFile(String right, String wrong, String message) throws IOException {
    assertThat(text(2, "plan", file(PAIR.replace(right, wrong)))).contains(message);
  }

  @Test
  @Tag("slow")
  void theExampleSurvivesEveryRouterAndFibreWithPortsToSpare() throws IOException {
    JsonNode plan =
        json(0, "plan", EXAMPLES.resolve("optical.json"), "--protect=router,link-shared");
    assertThat(plan.get("throughput").doubleValue()).isGreaterThan(1.02);
    assertThat(plan.get("covered")).hasSize(6 + 12);
    assertThat(plan.findValuesAsText("toPort")).allMatch(port -> Integer.parseInt(port) <= 20);
    assertThat(plan.get("notes")).isEmpty();
  }

  private Path file(String content) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".txt"), content);
  }
}

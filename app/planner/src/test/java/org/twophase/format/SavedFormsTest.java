package org.twophase.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twophase.Networks;
import org.twophase.network.Network;
import org.twophase.plan.Plan;
import org.twophase.solve.Method;
import org.twophase.solve.Planner;
import org.twophase.solve.SolveOptions;

class SavedFormsTest {
  @Property(tries = 25, seed = "4")
  void networksAndPlansReadBackTheSame(@ForAll long seed) {
    Network network = Networks.random(seed, 6);
    Plan plan = plan(network);
    assertThat(NetworkJson.fromJson(reprinted(NetworkJson.toJson(network)))).isEqualTo(network);
    assertThat(PlanJson.fromJson(reprinted(PlanJson.toJson(plan)))).isEqualTo(plan);
  }

  @Test
  void optionsReadBackTheSameAndAreAllOptional() {
    SolveOptions options =
        SolveOptions.builder().method(Method.APPROX).gap(0.02).timeLimitSeconds(7).build();
    assertThat(SolveOptionsJson.fromJson(reprinted(SolveOptionsJson.toJson(options))))
        .isEqualTo(options);
    assertThat(SolveOptionsJson.fromJson(JsonText.parse("{}"))).isEqualTo(SolveOptions.defaults());
  }

  @ParameterizedTest
  @CsvSource({
    "timelimit, 1, did you mean",
    "timeLimit, 0, above 0",
    "gap, 5, such as 0.05",
    "method, 1, exact or approx"
  })
  void namesTheFaultInOptions(String key, int value, String message) {
    assertThatThrownBy(
            () -> SolveOptionsJson.fromJson(JsonNodeFactory.instance.objectNode().put(key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void savingReplacesTheFileBehindALinkAndKeepsItsMode(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("old"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Plan plan = plan(Networks.random(1, 4));
    PlanFile.write(link, plan);
    assertThat(PlanFile.read(file)).isEqualTo(plan);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old", "link");
  }

  private static Plan plan(Network network) {
    return Planner.plan(network, SolveOptions.defaults(), step -> {}).plan();
  }

  private static JsonNode reprinted(JsonNode json) {
    return JsonText.parse(JsonText.print(json));
  }
}

package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code twophase demo --optical}, through the real launcher. */
class OpticalDemoIT {
  @TempDir Path folder;

  @Test
  @Tag("exhaustive")
  void lightsTheExampleAndReachesEveryPair() throws Exception {
    try (Launch demo = new Launch(folder, "demo", "--optical", "--once", "--json", "--poll=1")) {
      JsonNode result = demo.json(0);

      assertThat(result.get("circuitsInstalled").asInt())
          .isPositive()
          .isEqualTo(result.get("circuits").asInt());
      assertThat(result.get("pairsReached").asInt()).isEqualTo(6 * 5);
      assertThat(result.get("guaranteeHolds").asBoolean()).isTrue();
      assertThat(demo.files()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "optical.json, --once, demo --optical",
    "small.json, --optical, drop --optical",
    "optical.json, --optical --mininet, drop --mininet"
  })
  void whatDoesNotGoTogetherIsRefusedBeforeAnythingBoots(String file, String flags, String advice)
      throws Exception {
    String[] words = ("demo FILE " + flags).split(" ", -1);
    words[1] = Launch.REPOSITORY.resolve("examples").resolve(file).toString();
    try (Launch demo = new Launch(folder, words)) {
      assertThat(demo.exitStatus()).isEqualTo(2);
      assertThat(demo.errors()).contains(advice).doesNotContain("Booting");
    }
  }
}

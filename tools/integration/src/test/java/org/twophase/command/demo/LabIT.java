package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.security.auth.module.UnixSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo on Mininet and Open vSwitch, with real packets. */
@Tag("lab")
class LabIT {
  @TempDir Path folder;

  /** In CI the test runs regardless, and fails if the lab cannot. */
  @BeforeAll
  static void needsRoot() {
    assumeTrue(
        new UnixSystem().getUid() == 0 || "true".equals(System.getenv("CI")), "the lab needs root");
  }

  @Test
  void realTrafficArrivesAndSplitsAsPlanned() throws Exception {
    String network = Launch.REPOSITORY.resolve("examples/small.json").toString();
    try (Launch demo =
        new Launch(folder, "demo", network, "--mininet", "--poll=1", "--once", "--json")) {
      demo.awaitText("Planning");
      List<ProcessHandle> children = demo.descendants();
      JsonNode result = demo.json(0);

      assertThat(result.get("pairs").asInt()).isPositive();
      assertMeasured(result, "");
      if (Files.exists(Path.of("/proc/sys/net/ipv6"))) {
        // No host announces its IPv6 address, so each is found by neighbour discovery.
        assertMeasured(result, "6");
      }
      assertThat(children).isNotEmpty();
      await().atMost(Launch.LIMIT).until(() -> children.stream().noneMatch(ProcessHandle::isAlive));
      assertThat(demo.files()).isEmpty();
    }
  }

  private static void assertMeasured(JsonNode result, String family) {
    int pairs = result.get("pairs").asInt();
    assertThat(result.at("/lab/ping" + family + "/reached").asInt()).isEqualTo(pairs);
    assertThat(result.at("/lab/tcp" + family + "/reached").asInt()).isEqualTo(pairs);
    JsonNode split = result.at("/lab/split" + family);
    assertThat(split.path("flows").asInt()).isGreaterThanOrEqualTo(2000);
    JsonNode planned = result.get("splitRatios");
    assertThat(planned.size()).isGreaterThan(1);
    planned
        .fieldNames()
        .forEachRemaining(
            router ->
                assertThat(split.path("measured").path(router).asDouble())
                    .as("the share of %s in split%s", router, family)
                    .isCloseTo(planned.get(router).asDouble(), within(0.05)));
  }
}

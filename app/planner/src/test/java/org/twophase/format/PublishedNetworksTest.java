package org.twophase.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.network.Network;
import org.twophase.solve.Planner;
import org.twophase.solve.Solution;
import org.twophase.solve.SolveOptions;

class PublishedNetworksTest {
  private static final Path FOLDER = Path.of(System.getProperty("twophase.root"), "../shared/data");
  private static final ReadOptions WITH_DEFAULT =
      ReadOptions.builder().defaultCapacityMbps(1000).build();

  @BeforeEach
  void needsTheFiles() {
    assumeTrue(Files.isDirectory(FOLDER), "the reference networks are not in " + FOLDER);
  }

  @Test
  @Tag("slow")
  void theZooIsTheSameInGmlAsInGraphMl() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(FOLDER.resolve("zoo"))) {
      files = all.filter(file -> file.toString().endsWith(".gml")).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path gml : files) {
      Path graphMl = Path.of(gml.toString().replaceFirst("gml$", "graphml"));
      assertThat(NetworkFile.read(gml, WITH_DEFAULT).network())
          .as("%s", gml)
          .isEqualTo(NetworkFile.read(graphMl, WITH_DEFAULT).network());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Atmnet",
        "Belnet2005",
        "Belnet2006",
        "Cesnet1993",
        "Geant2009",
        "KentmanJan2011",
        "Rediris",
        "Savvis"
      })
  void meetsTheZoosOptima(String name) throws IOException {
    String key = "zoo/" + name + ".graphml";
    double optimum =
        new ObjectMapper()
            .readTree(FOLDER.resolve("optima.json").toFile())
            .get(key)
            .get("none")
            .asDouble();
    Network network = NetworkFile.read(FOLDER.resolve(key), ReadOptions.defaults()).network();
    assertThat(plan(network).plan().throughput()).isCloseTo(optimum, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "zoo/Abilene.gml, 11, 14, 9953.28",
    "zoo/Ai3.graphml, 10, 9, 1000",
    "repetita/Abilene.graph, 11, 14, 9953.28",
    "repetita/Geant2012.graph, 40, 61, 7166.666",
    "yates/abilene.dot, 12, 15, 1000"
  })
  void plansOtherToolsFiles(String name, int routers, int links, double firstMbps) {
    Network network = NetworkFile.read(FOLDER.resolve(name), WITH_DEFAULT).network();
    assertThat(network.routers()).hasSize(routers);
    assertThat(network.links()).hasSize(links).noneMatch(link -> link.directed());
    assertThat(network.links().get(0).capacityMbps()).isEqualTo(firstMbps);
    assertThat(plan(network).verdict().claimHolds()).isTrue();
  }

  private static Solution plan(Network network) {
    return Planner.plan(network, SolveOptions.builder().build(), step -> {});
  }
}

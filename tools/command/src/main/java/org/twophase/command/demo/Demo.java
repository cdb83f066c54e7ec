package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.twophase.sandbox.Sandbox;
import org.twophase.solve.SolveOptions;

/** The demo's steps, from a booted ONOS to a checked plan. */
final class Demo implements AutoCloseable {
  private final Path repository;
  private final Testbed testbed;
  private final Switches switches;
  private final Consumer<String> progress;

  /** Starts the switches, which run until this is closed. */
  Demo(
      Path repository, Sandbox sandbox, Layout layout, boolean mininet, Consumer<String> progress) {
    this.repository = repository;
    this.testbed = new Testbed(sandbox, layout);
    this.progress = progress;
    progress.accept(
        "Starting %s %s switches with %s"
            .formatted(
                layout.switchCount(),
                mininet ? "Open vSwitch" : "simulated",
                layout
                    .optics()
                    .map(
                        layer ->
                            layer.roadmCount() + " ROADMs and " + layer.fibreCount() + " fibres")
                    .orElse(layout.cableCount() + " links")));
    Path wiring = testbed.writeWiring();
    this.switches =
        mininet
            ? Lab.start(repository, wiring, sandbox, progress)
            : Simulation.start(wiring, sandbox);
  }

  Outcome run(SolveOptions planning) {
    progress.accept("Installing the app and its configuration over REST");
    testbed.installApp(Testbed.oarIn(repository));
    testbed.configure(planning);
    progress.accept("Waiting for ONOS to discover the devices, links and hosts");
    testbed.awaitDiscovery(switches::announceHosts);
    if (Layout.needsLinks(planning)) {
      testbed.describeLinks();
    }
    progress.accept("Planning and installing with twophase-apply");
    JsonNode applied = testbed.succeed("twophase-apply --force");
    Map<String, JsonNode> measurements =
        switches.measure(testbed.succeed("twophase-tunnels").path("tunnels"), applied);
    return new Outcome(testbed.succeed("twophase-status"), testbed.statusText(), measurements);
  }

  Switches switches() {
    return switches;
  }

  @Override
  public void close() {
    switches.close();
  }
}

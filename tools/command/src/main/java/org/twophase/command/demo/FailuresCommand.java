package org.twophase.command.demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.twophase.command.Failure;
import org.twophase.command.NetworkOptions;
import org.twophase.command.Output;
import org.twophase.format.BadInputException;
import org.twophase.sandbox.Distribution;
import org.twophase.sandbox.Sandbox;
import org.twophase.solve.Protection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code twophase bench failures}. */
@Command(
    name = "failures",
    description =
        "Cause and repair every covered failure on simulated switches. Check the rules in ONOS"
            + " during each, and time the app's reaction.",
    footer = "%nExample: twophase bench failures examples/small.json --protect node,link-shared")
final class FailuresCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NETWORK", description = "A network in any known format.")
  Path networkFile = Path.of("");

  @Option(
      names = "--protect",
      paramLabel = "KINDS",
      description = "A protection, as for plan. Repeat it for more (default: each of the six).")
  List<String> protect = new ArrayList<>();

  @Mixin NetworkOptions reading = new NetworkOptions();
  @Mixin Output output = new Output();

  private final Path repository = Path.of(System.getProperty("twophase.root", ""));

  @Override
  public Integer call() {
    List<Protection> protections =
        (protect.isEmpty()
                ? Stream.of(Protection.Kind.values()).map(Protection.Kind::label)
                : protect.stream())
            .map(FailuresCommand::parse)
            .toList();
    Layout layout = new Layout(reading.read(networkFile).network());
    return SandboxErrors.reported(() -> run(layout, protections));
  }

  private int run(Layout layout, List<Protection> protections) {
    output.tell("Booting ONOS on loopback");
    try (Sandbox sandbox = Sandbox.start(Distribution.builtIn(repository))) {
      Testbed testbed = new Testbed(sandbox, layout);
      try (Switches switches = Simulation.start(testbed.writeWiring(), sandbox)) {
        testbed.installApp(Testbed.oarIn(repository));
        testbed.awaitDiscovery(switches::announceHosts);
        Sweep sweep = new Sweep(sandbox, layout, switches, output::tell);
        List<SweepResult> results = new ArrayList<>();
        for (Protection protection : protections) {
          SweepResult result = sweep.run(protection);
          results.add(result);
          // Should a later scheme stop the run, these figures are not lost.
          output.tell(SweepResult.HEADING + "\n" + result.lines().get(0));
        }
        boolean passed = results.stream().allMatch(result -> result.faults().isEmpty());
        print(results, passed);
        if (!passed) {
          output.tell(String.valueOf(sandbox.failure("A check failed").getMessage()));
        }
        return passed ? 0 : Failure.NOT_MET;
      }
    }
  }

  private void print(List<SweepResult> results, boolean passed) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("passed", passed);
    json.putArray("schemes").addAll(results.stream().map(SweepResult::toJson).toList());
    List<String> lines = new ArrayList<>(List.of(SweepResult.HEADING));
    results.forEach(result -> lines.addAll(result.lines()));
    output.result(json, String.join("\n", lines));
  }

  private static Protection parse(String text) {
    Protection protection;
    try {
      protection = Protection.parse(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    if (protection.isNone()) {
      throw new BadInputException("--protect none covers no failure; name a scheme, such as node");
    }
    return protection;
  }
}

package org.twophase.solve.optical;

import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.twophase.network.Hose;
import org.twophase.network.RouterPair;
import org.twophase.solve.Ratios;

/**
 * The split ratios as variables of a program, and the circuits that they ask for between two
 * routers. The ratios are scaled to sum to the throughput, which keeps all of it linear.
 */
final class Demands {
  final int throughput;
  final Map<String, Integer> ratios = new LinkedHashMap<>();

  /** The ratios while an intermediate is down, by its name. None is below the normal one. */
  final Map<String, Map<String, Integer>> ratiosWithout = new LinkedHashMap<>();

  private final Task task;

  Demands(MixedProgram program, Task task, List<String> intermediates) {
    this.task = task;
    throughput = program.amount();
    if (task.pipes) {
      return;
    }
    intermediates.forEach(router -> ratios.put(router, program.amount()));
    sumToThroughput(program, ratios);
    if (task.options.ratios() != Ratios.OPTIMAL) {
      double total = task.intermediates.stream().mapToDouble(this::weight).sum();
      ratios.forEach(
          (router, ratio) ->
              program.exactly(
                  Sum.of(ratio).plus(total > 0 ? -weight(router) / total : 0, throughput), 0));
    }
    for (Mishap mishap : task.hazards.covered) {
      mishap.failure.router().filter(ratios::containsKey).ifPresent(lost -> add(program, lost));
    }
  }

  /** The circuits that a pair needs, in each direction that differs, with a router down or none. */
  List<Sum> of(RouterPair pair, Optional<String> failed) {
    Map<String, Integer> inForce = failed.map(ratiosWithout::get).orElse(ratios);
    Sum there = of(pair.ingress(), pair.egress(), inForce);
    Sum back = of(pair.egress(), pair.ingress(), inForce);
    return (there.coefficients.equals(back.coefficients)
            ? Stream.of(there)
            : Stream.of(there, back))
        .collect(toList());
  }

  private Sum of(String from, String to, Map<String, Integer> inForce) {
    double sent = task.hose(from).ingressMbps() / task.network.circuitMbps();
    double received = task.hose(to).egressMbps() / task.network.circuitMbps();
    Sum demand = new Sum();
    if (task.pipes) {
      return demand.plus(Math.min(sent, received), throughput);
    }
    Optional.ofNullable(inForce.get(to)).ifPresent(ratio -> demand.plus(sent, ratio));
    Optional.ofNullable(inForce.get(from)).ifPresent(ratio -> demand.plus(received, ratio));
    return demand;
  }

  private void add(MixedProgram program, String failed) {
    Map<String, Integer> raised = new LinkedHashMap<>();
    ratios.forEach(
        (router, normal) -> {
          if (!router.equals(failed)) {
            int ratio = program.amount();
            raised.put(router, ratio);
            program.atLeast(Sum.of(ratio).plus(-1, normal), 0);
          }
        });
    sumToThroughput(program, raised);
    ratiosWithout.put(failed, raised);
  }

  private void sumToThroughput(MixedProgram program, Map<String, Integer> some) {
    Sum rest = Sum.of(throughput);
    some.values().forEach(ratio -> rest.plus(-1, ratio));
    program.exactly(rest, 0);
  }

  private double weight(String router) {
    Hose hose = task.hose(router);
    return task.options.ratios() == Ratios.EQUAL ? 1 : hose.ingressMbps() + hose.egressMbps();
  }
}

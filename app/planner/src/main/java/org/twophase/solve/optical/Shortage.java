package org.twophase.solve.optical;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.twophase.optical.Circuit;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.optical.CircuitProgram.Kind;
import org.twophase.solve.optical.MixedProgram.Outcome;

/** Names the routers and fibres for want of whose ports and channels the circuits do not fit. */
final class Shortage {
  private Shortage() {}

  /** Refuses a router whose ports cannot even take its own hose. */
  static void checkHoses(Task task) {
    for (String router : task.edges) {
      int ports = task.network.router(router).ports().size();
      // An intermediate's own share stays off its ports, so only a far larger hose is hopeless.
      if (ports == 0 || task.hoseInCircuits(router) > 1000.0 * ports) {
        throw new InfeasibleException(
            String.format(
                "router %s has %s, far too few for its hose; add ports, or check the hose and the"
                    + " rate of a circuit",
                router, counted(ports, "port")));
      }
    }
  }

  /** Finds the fewest ports and channels to add. */
  static InfeasibleException of(
      Task task,
      List<String> intermediates,
      Set<Route> routes,
      List<Circuit> lit,
      double throughput) {
    Stock stock = new Stock(task, lit);
    try (CircuitProgram circuits =
        new CircuitProgram(task, intermediates, routes, stock, Kind.ELASTIC)) {
      MixedProgram program = circuits.program;
      program.bound(circuits.demands.throughput, throughput, throughput);
      Outcome outcome = program.minimize(CircuitProgram.all(circuits.added), 0, task.secondsLeft());
      if (outcome == Outcome.INFEASIBLE) {
        return unprotectable(task, intermediates, routes);
      }
      List<String> wants = new ArrayList<>();
      circuits.added.forEach(
          (name, more) -> {
            if (outcome.found() && program.rounded(more) > 0) {
              wants.add(want(task, name, program.rounded(more)));
            }
          });
      if (wants.isEmpty()) {
        return task.unfinished();
      }
      return new InfeasibleException(
          "the circuits for these hoses do not fit"
              + (lit.isEmpty() ? "" : " beside those that are lit, which stay so during a change")
              + ": "
              + String.join(", and ", wants)
              + "; add those, lower the hoses, or ask for less protection");
    }
  }

  private static String want(Task task, String name, int more) {
    return task.network.routers().containsKey(name)
        ? "router " + name + " is short of " + counted(more, "port")
        : "fibre " + name + " is short of " + counted(more, "channel");
  }

  /** With ports and channels to spare, it is routes that are lacking, or intermediates. */
  private static InfeasibleException unprotectable(
      Task task, List<String> intermediates, Set<Route> routes) {
    String exposed =
        task.pairs(intermediates).stream()
            .filter(
                pair ->
                    routes.stream()
                        .filter(route -> route.ends().equals(pair))
                        .noneMatch(route -> hasBackup(task, route, routes)))
            .limit(3)
            .map(pair -> pair.ingress() + " and " + pair.egress())
            .collect(joining(", or between "));
    return new InfeasibleException(
        exposed.isEmpty()
            ? "no choice of intermediates gives this protection; allow others, or other ratios"
            : "no two routes that never fail together were found between "
                + exposed
                + "; add a fibre, allow other intermediates, or ask for another protection");
  }

  private static boolean hasBackup(Task task, Route route, Set<Route> routes) {
    return routes.stream()
        .filter(other -> other.ends().equals(route.ends()))
        .anyMatch(
            other ->
                task.hazards.covered.stream()
                    .noneMatch(mishap -> mishap.breaks(route) && mishap.breaks(other)));
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}

package org.twophase.solve.optical;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twophase.network.RouterPair;
import org.twophase.optical.Fibre;
import org.twophase.solve.Protection;

/**
 * How many circuits take each of some routes, so that every pair keeps enough of them in every
 * covered failure. The ports are the router-to-switch capacities of thesis §4.1.2.
 */
final class CircuitProgram implements AutoCloseable {
  enum Kind {
    /** Circuits come in any size. */
    FRACTIONAL,
    WHOLE,
    /** Whole, and ports and channels may be added, to find out which are lacking. */
    ELASTIC
  }

  /** A program of whole circuits tells no higher throughputs apart. It is their "big M". */
  static final double MOST_THROUGHPUT = 2;

  final MixedProgram program;
  final Demands demands;

  /** The variables for the new circuits on each route, and for the lit ones that are kept. */
  final Map<Route, Integer> fresh = new LinkedHashMap<>();

  final Map<Route, Integer> kept = new LinkedHashMap<>();

  /** The variable for all of each pair's circuits. */
  final Map<RouterPair, Integer> totals = new LinkedHashMap<>();

  /** Whether a router is an intermediate with nothing down, and whether it ever is. */
  final Map<String, Integer> serves = new LinkedHashMap<>();

  final Map<String, Integer> mayServe = new LinkedHashMap<>();

  /** The ports or channels added, by the name of the router or fibre. */
  final Map<String, Integer> added = new LinkedHashMap<>();

  private final Task task;
  private final Kind kind;
  private final double mostOnRoute;
  private final Map<String, Integer> stockRows = new HashMap<>();
  private final Map<RouterPair, Integer> totalRows = new HashMap<>();
  private final ListMultimap<List<Object>, Integer> riskRows = ArrayListMultimap.create();

  CircuitProgram(
      Task task, List<String> intermediates, Collection<Route> routes, Stock stock, Kind kind) {
    this.task = task;
    this.kind = kind;
    program = new MixedProgram(kind != Kind.FRACTIONAL);
    demands = new Demands(program, task, intermediates);
    mostOnRoute = Math.ceil(MOST_THROUGHPUT * task.largestHose());
    if (kind != Kind.FRACTIONAL) {
      chooseIntermediates();
    }
    ListMultimap<RouterPair, Route> byEnds = Multimaps.index(routes, Route::ends);
    task.pairs(intermediates).forEach(pair -> addPair(pair, byEnds.get(pair), stock));
    limitByStock(stock);
  }

  /** The variable for a route's new circuits, plus that for the kept. */
  Sum on(Route route) {
    Sum circuits = new Sum();
    Stream.of(fresh, kept)
        .flatMap(variables -> Stream.ofNullable(variables.get(route)))
        .forEach(variable -> circuits.plus(1, variable));
    return circuits;
  }

  static Sum all(Map<?, Integer> variables) {
    Sum sum = new Sum();
    variables.values().forEach(variable -> sum.plus(1, variable));
    return sum;
  }

  /** What a new circuit of a pair adds to a fractional optimum, apart from its route. */
  double endPrice(RouterPair pair) {
    return price(totalRows.get(pair)) + stockPrice(pair.ingress()) + stockPrice(pair.egress());
  }

  /** The price of a router's port or a fibre's channel. */
  double stockPrice(String name) {
    return Math.max(0, -price(stockRows.get(name)));
  }

  /** What it adds if it is exposed to a fibre, a risk group or a switch. */
  double riskPrice(RouterPair pair, String risk) {
    return Math.max(
        0, riskRows.get(List.of(pair, risk)).stream().mapToDouble(program::price).sum());
  }

  @Override
  public void close() {
    program.close();
  }

  private double price(@Nullable Integer row) {
    return row == null ? 0 : program.price(row);
  }

  /** However small a hose is, it takes a whole circuit to each intermediate. */
  private void chooseIntermediates() {
    demands.ratios.forEach(
        (router, ratio) -> {
          int normally = program.count(1);
          int ever = demands.ratiosWithout.isEmpty() ? normally : program.count(1);
          serves.put(router, normally);
          mayServe.put(router, ever);
          program.atMost(Sum.of(ratio).plus(-MOST_THROUGHPUT, normally), 0);
          program.atMost(Sum.of(normally).plus(-1, ever), 0);
          demands.ratiosWithout.values().stream()
              .flatMap(raised -> Stream.ofNullable(raised.get(router)))
              .forEach(raised -> program.atMost(Sum.of(raised).plus(-MOST_THROUGHPUT, ever), 0));
        });
    if (!task.pipes) {
      // These follow from the rest, but only once the variables are whole.
      program.atLeast(all(serves), 1);
      demands.ratiosWithout.keySet().stream()
          .flatMap(router -> Stream.ofNullable(mayServe.get(router)))
          .forEach(failed -> program.atLeast(all(mayServe).plus(-1, failed), 1));
    }
    task.options
        .constraints()
        .maxIntermediates()
        .ifPresent(most -> program.atMost(all(mayServe), most));
  }

  private void addPair(RouterPair pair, List<Route> routes, Stock stock) {
    int total = program.count(MixedProgram.UNLIMITED);
    totals.put(pair, total);
    Sum rest = Sum.of(total);
    for (Route route : routes) {
      fresh.put(route, program.count(mostOnRoute));
      if (stock.keepable.containsKey(route)) {
        kept.put(route, program.count(stock.keepable.get(route).size()));
      }
      rest.plus(-1, on(route));
    }
    totalRows.put(pair, program.exactly(rest, 0));

    // What must be left by every failure that changes no ratio.
    int working = program.count(MixedProgram.UNLIMITED);
    program.atLeast(Sum.of(total).plus(-1, working), 0);
    hold(pair, Optional.empty(), Sum.of(working));
    holdOne(pair, serves, Sum.of(working));
    holdOne(pair, mayServe, Sum.of(total));
    if (routes.stream().allMatch(this::canBeCut)) {
      // This follows from the rest once circuits are whole, and shortens the search.
      holdOne(pair, serves, Sum.of(total).plus(-1, working));
    }
    for (Mishap mishap : task.hazards.covered) {
      Optional<String> failed = mishap.failure.router();
      if (failed.filter(List.of(pair.ingress(), pair.egress())::contains).isPresent()) {
        continue;
      }
      Sum left = Sum.of(total);
      routes.stream().filter(mishap::breaks).forEach(route -> left.plus(-1, on(route)));
      boolean breaksSome = left.coefficients.size() > 1;
      List<Integer> rows = new ArrayList<>();
      if (failed.filter(demands.ratiosWithout::containsKey).isPresent()) {
        rows.addAll(hold(pair, failed, left));
        if (breaksSome) {
          holdOne(pair, mayServe, left);
        }
      } else if (breaksSome) {
        rows.add(program.atLeast(left.plus(-1, working), 0));
      }
      mishap.risk.ifPresent(risk -> riskRows.putAll(List.of(pair, risk), rows));
    }
    if (kind != Kind.FRACTIONAL && task.options.protection().has(Protection.Kind.LINK_LOCAL)) {
      keepApart(routes);
    }
  }

  private boolean canBeCut(Route route) {
    return task.hazards.covered.stream().anyMatch(mishap -> mishap.isCut && mishap.breaks(route));
  }

  private List<Integer> hold(RouterPair pair, Optional<String> failed, Sum circuits) {
    List<Integer> rows = new ArrayList<>();
    for (Sum demand : demands.of(pair, failed)) {
      rows.add(program.atLeast(circuits.copy().plus(-1, demand), 0));
    }
    return rows;
  }

  private void holdOne(RouterPair pair, Map<String, Integer> inUse, Sum circuits) {
    if (task.pipes && kind != Kind.FRACTIONAL) {
      program.atLeast(circuits, 1);
    }
    for (RouterPair way : List.of(pair, RouterPair.of(pair.egress(), pair.ingress()))) {
      Integer used = inUse.get(way.egress());
      if (used != null && !task.hose(way.ingress()).isNone()) {
        program.atLeast(circuits.copy().plus(-1, used), 0);
      }
    }
  }

  /** A router cannot tell which fibre broke a circuit, so its detours must avoid them all. */
  private void keepApart(List<Route> routes) {
    Map<Mishap, Sum> exposed = new LinkedHashMap<>();
    for (Route route : routes) {
      int used = program.count(1);
      program.atMost(on(route).plus(-mostOnRoute, used), 0);
      task.hazards.covered.stream()
          .filter(mishap -> mishap.isCut && mishap.breaks(route))
          .forEach(mishap -> exposed.computeIfAbsent(mishap, key -> new Sum()).plus(1, used));
    }
    exposed.values().forEach(routesUsed -> program.atMost(routesUsed, 1));
  }

  private void limitByStock(Stock stock) {
    Map<String, Sum> taken = new LinkedHashMap<>();
    fresh.forEach(
        (route, circuits) ->
            Stream.concat(
                    Stream.of(route.ends().ingress(), route.ends().egress()),
                    route.fibres().stream().map(Fibre::id))
                .forEach(name -> taken.computeIfAbsent(name, key -> new Sum()).plus(1, circuits)));
    Function<String, Integer> free =
        name ->
            task.network.routers().containsKey(name)
                ? stock.ports(name).size()
                : stock.channels(List.of(task.network.fibre(name))).size();
    taken.forEach(
        (name, sum) -> {
          if (kind == Kind.ELASTIC) {
            int more = program.count(MixedProgram.UNLIMITED);
            added.put(name, more);
            sum.plus(-1, more);
          }
          stockRows.put(name, program.atMost(sum, free.apply(name)));
        });
  }
}

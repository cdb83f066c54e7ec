package org.twophase.solve.optical;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.twophase.optical.Circuit;
import org.twophase.optical.Fibre;

/**
 * Gives the circuits that a program counts their ports and channels. The longest go first, each on
 * the lowest channel that is free, unless the program itself has been made to choose the channels.
 */
final class Lighting {
  private final Task task;
  private final CircuitProgram circuits;
  private final List<Circuit> lit;

  /** For a route and one of its stretches, whether a circuit takes each channel. */
  private final Map<List<Object>, Map<Integer, Integer>> choices = new HashMap<>();

  /** The last stretch that had no channel left. */
  private List<Fibre> blocked = List.of();

  Lighting(Task task, CircuitProgram circuits, List<Circuit> lit) {
    this.task = task;
    this.circuits = circuits;
    this.lit = lit;
  }

  /** Makes the channels variables of the program, which is exact, but far slower. */
  void chooseInProgram() {
    Stock stock = new Stock(task, lit);
    Map<List<Object>, Sum> takers = new LinkedHashMap<>();
    circuits.fresh.forEach(
        (route, count) -> {
          for (List<Fibre> stretch : route.stretches(task.network)) {
            Map<Integer, Integer> byChannel = new LinkedHashMap<>();
            for (int channel : stock.channels(stretch)) {
              int taken = circuits.program.count(1);
              byChannel.put(channel, taken);
              for (Fibre fibre : stretch) {
                takers
                    .computeIfAbsent(List.of(fibre.id(), channel), key -> new Sum())
                    .plus(1, taken);
              }
            }
            circuits.program.exactly(CircuitProgram.all(byChannel).plus(-1, count), 0);
            choices.put(List.of(route, stretch), byChannel);
          }
        });
    takers.values().forEach(sum -> circuits.program.atMost(sum, 1));
  }

  /** The kept circuits and the new, or nothing if one finds no channel. */
  Optional<List<Circuit>> light() {
    Stock stock = new Stock(task, lit);
    List<Circuit> all = new ArrayList<>();
    circuits.kept.forEach(
        (route, count) ->
            all.addAll(stock.keepable.get(route).subList(0, circuits.program.rounded(count))));
    List<Route> wanted = new ArrayList<>();
    circuits.fresh.forEach(
        (route, count) ->
            wanted.addAll(Collections.nCopies(circuits.program.rounded(count), route)));
    wanted.sort(Comparator.comparingInt(route -> -route.fibres().size()));
    for (Route route : wanted) {
      List<Integer> channels = new ArrayList<>();
      for (List<Fibre> stretch : route.stretches(task.network)) {
        Set<Integer> free = stock.channels(stretch);
        Map<Integer, Integer> chosen = choices.get(List.of(route, stretch));
        if (chosen != null) {
          free.removeIf(channel -> !isChosen(chosen, channel));
        }
        if (free.isEmpty()) {
          blocked = stretch;
          return Optional.empty();
        }
        channels.addAll(Collections.nCopies(stretch.size(), Iterables.get(free, 0)));
      }
      Circuit circuit = circuit(route, channels, stock);
      stock.take(circuit);
      all.add(circuit);
    }
    List<String> routers = task.network.routers().keySet().asList();
    all.sort(
        Comparator.<Circuit>comparingInt(circuit -> routers.indexOf(circuit.from()))
            .thenComparingInt(circuit -> routers.indexOf(circuit.to()))
            .thenComparingInt(
                circuit ->
                    task.network
                        .router(circuit.from())
                        .ports()
                        .asList()
                        .indexOf(circuit.fromPort())));
    return Optional.of(all);
  }

  /** Why {@link #light} gave nothing, in words for the user. */
  String blockage() {
    return "the fibres have channels enough, but no one channel is left on all of "
        + blocked.stream().map(Fibre::id).collect(joining(", "))
        + "; add a channel to each, or let a switch between them convert";
  }

  private boolean isChosen(Map<Integer, Integer> chosen, int channel) {
    Integer taken = chosen.get(channel);
    return taken != null && circuits.program.rounded(taken) == 1;
  }

  private static Circuit circuit(Route route, List<Integer> channels, Stock stock) {
    String from = route.ends().ingress();
    String to = route.ends().egress();
    return Circuit.of(
        from,
        Iterables.get(stock.ports(from), 0),
        to,
        Iterables.get(stock.ports(to), 0),
        route.switches(),
        route.fibres().stream().map(Fibre::id).collect(toList()),
        channels);
  }
}

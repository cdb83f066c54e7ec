package org.twophase.solve.optical;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.toList;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.twophase.network.Hose;
import org.twophase.network.RouterPair;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.Router;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.Method;
import org.twophase.solve.Ratios;
import org.twophase.solve.SolveOptions;

/** One request for circuits, checked: what to carry, over what, through whom, and by when. */
final class Task {
  final OpticalNetwork network;
  final SolveOptions options;

  /** Whether each pair gets circuits for all that it may exchange, with no intermediate. */
  final boolean pipes;

  /** The factor by which the hoses here exceed the network's. */
  final double growth;

  final FibreMap map;

  /** The routers that have a hose. */
  final List<String> edges;

  /** The routers that may be intermediates. */
  final List<String> intermediates;

  final Hazards hazards;
  private final Stopwatch clock = Stopwatch.createStarted();

  Task(OpticalNetwork network, SolveOptions options, double headroom, boolean pipes) {
    checkArgument(
        Double.isFinite(headroom) && headroom >= 0, "the headroom cannot be %s", headroom);
    growth = 1 + headroom;
    this.network = network;
    this.options = options;
    this.pipes = pipes;
    checkRequest();
    map = new FibreMap(network, fibre -> !fibre.channels().isEmpty() && !avoids(fibre));
    edges =
        network.routers().keySet().stream().filter(name -> !hose(name).isNone()).collect(toList());
    Set<String> reached = commonPart();
    intermediates =
        network.routers().values().stream()
            .filter(router -> !pipes && reached.contains(router.opticalSwitch()) && may(router))
            .map(Router::name)
            .collect(toList());
    if (intermediates.isEmpty() && !pipes) {
      throw new InfeasibleException(
          "no router can be an intermediate: each that is allowed is drained, has no port, or is"
              + " cut off; allow another");
    }
    hazards = new Hazards(network, options.protection(), map, edges, intermediates);
  }

  /** The first of the options that circuits cannot be planned with, in words for the user. */
  static Optional<String> refusal(SolveOptions options) {
    Ratios ratios = options.ratios();
    return Stream.of(
            named(options.method() != Method.EXACT, "the method approx"),
            named(
                ratios == Ratios.PER_PAIR || ratios == Ratios.DIRECT,
                "the ratios " + ratios.label()),
            named(options.constraints().maxDelayMillis().isPresent(), "max-delay"),
            named(options.constraints().maxHops().isPresent(), "max-hops"),
            named(options.constraints().maxCost().isPresent(), "max-cost"),
            named(options.maxDetourHops().isPresent(), "max-detour-hops"))
        .flatMap(Optional::stream)
        .findFirst()
        .map(option -> option + " cannot be used on a network of two layers; drop it");
  }

  Hose hose(String router) {
    Hose given = network.router(router).hose();
    return Hose.of(growth * given.ingressMbps(), growth * given.egressMbps());
  }

  /** In circuits. */
  double largestHose() {
    return edges.stream().mapToDouble(this::hoseInCircuits).max().orElseThrow();
  }

  double hoseInCircuits(String router) {
    return Math.max(hose(router).ingressMbps(), hose(router).egressMbps()) / network.circuitMbps();
  }

  /** What both phases send from one router to another. */
  double demandMbps(RouterPair way, Map<String, Double> ratios) {
    return ratios.getOrDefault(way.egress(), 0.0) * hose(way.ingress()).ingressMbps()
        + ratios.getOrDefault(way.ingress(), 0.0) * hose(way.egress()).egressMbps();
  }

  /** The pairs that need circuits if all these are intermediates, each in the network's order. */
  List<RouterPair> pairs(Collection<String> through) {
    List<String> routers = network.routers().keySet().asList();
    List<RouterPair> pairs = new ArrayList<>();
    for (int i = 0; i < routers.size(); i++) {
      for (String other : routers.subList(i + 1, routers.size())) {
        String one = routers.get(i);
        if (sends(one, other, through) || sends(other, one, through)) {
          pairs.add(RouterPair.of(one, other));
        }
      }
    }
    return pairs;
  }

  double elapsedSeconds() {
    return clock.elapsed(TimeUnit.MICROSECONDS) / 1e6;
  }

  double secondsLeft() {
    return options.timeLimitSeconds() - elapsedSeconds();
  }

  InfeasibleException unfinished() {
    return new InfeasibleException(
        "the search ended before it found circuits that fit; raise the time limit, or name a few"
            + " intermediates");
  }

  private boolean sends(String from, String to, Collection<String> through) {
    boolean sends = hose(from).ingressMbps() > 0;
    boolean receives = hose(to).egressMbps() > 0;
    return pipes
        ? sends && receives
        : (sends && through.contains(to)) || (receives && through.contains(from));
  }

  private boolean may(Router router) {
    return !router.ports().isEmpty()
        && !options.drained().contains(router.name())
        && options
            .constraints()
            .intermediates()
            .map(set -> set.contains(router.name()))
            .orElse(true);
  }

  private boolean avoids(Fibre fibre) {
    return names(fibre).anyMatch(options.constraints().avoidLinks()::contains);
  }

  private static Stream<String> names(Fibre fibre) {
    return Stream.of(fibre.id(), fibre.from() + "-" + fibre.to(), fibre.to() + "-" + fibre.from());
  }

  private void checkRequest() {
    refusal(options)
        .or(() -> misfit(network, options))
        .ifPresent(
            reason -> {
              throw new InfeasibleException(reason);
            });
    if (!network.packetNetwork(List.of()).hasTraffic()) {
      throw new InfeasibleException(
          "the hoses allow no traffic; give one router an ingress and another an egress");
    }
  }

  /** The first name in the options that the network lacks, in words for the user. */
  static Optional<String> misfit(OpticalNetwork network, SolveOptions options) {
    List<String> fibres = network.fibres().values().stream().flatMap(Task::names).collect(toList());
    Set<String> named =
        Sets.union(
            options.drained(),
            options.constraints().intermediates().<Set<String>>map(set -> set).orElse(Set.of()));
    return Stream.concat(
            Sets.difference(named, network.routers().keySet()).stream()
                .map(name -> "the network has no router " + name),
            options.constraints().avoidLinks().stream()
                .filter(name -> !fibres.contains(name))
                .map(
                    name ->
                        "the network has no fibre "
                            + name
                            + " to avoid; give a fibre's id, or the switches at its ends as A-B"))
        .findFirst();
  }

  /** The switches that fibres join to those of all routers with a hose. */
  private Set<String> commonPart() {
    String first = network.router(edges.get(0)).opticalSwitch();
    Set<String> part =
        map.parts(List.of()).stream().filter(each -> each.contains(first)).findAny().orElseThrow();
    for (String router : edges) {
      if (!part.contains(network.router(router).opticalSwitch())) {
        throw new InfeasibleException(
            String.format(
                "no usable fibres lead from %s to %s; add one, or set the hose of either to 0",
                edges.get(0), router));
      }
    }
    return part;
  }

  private static Optional<String> named(boolean given, String option) {
    return given ? Optional.of(option) : Optional.empty();
  }
}

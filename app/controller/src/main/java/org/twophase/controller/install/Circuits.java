package org.twophase.controller.install;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import com.google.common.base.Suppliers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.OpticalConnectivityIntent;
import org.twophase.controller.topology.Lightpath;

/** Lights and removes circuits: one optical intent each, which ONOS's own compilers carry out. */
final class Circuits {
  private final Switches switches;
  private final Lighting lighting;
  private final Intents intents;
  private final Waiting waiting;

  Circuits(Switches switches, Fence fence, Waiting waiting) {
    this.switches = switches;
    this.lighting = switches.lighting;
    this.intents = new Intents(switches.intents, fence, waiting);
    this.waiting = waiting;
  }

  /**
   * Lights the circuits that have no intent. One whose fibre or router is down is left for later.
   */
  void install(Set<Lightpath> paths) throws InterruptedException {
    List<Lightpath> possible = paths.stream().filter(lighting.cabling::isUp).collect(toList());
    Map<Intent, Lightpath> missing = new LinkedHashMap<>();
    for (Lightpath path : possible) {
      if (!switches.state(path).equals(Optional.of(IntentState.INSTALLED))) {
        lighting.intent(path, switches.app).ifPresent(intent -> missing.put(intent, path));
      }
    }
    intents.install(
        missing.keySet(),
        intent -> lighting.cabling.isUp(requireNonNull(missing.get(intent))),
        "ONOS could not light ");
  }

  /** Waits until the switches' rules connect the circuits, and the routers see the light. */
  void awaitLight(Set<Lightpath> paths) throws InterruptedException {
    Supplier<Set<Lightpath>> lit =
        Suppliers.memoizeWithExpiration(lighting.discovery::lit, 200, TimeUnit.MILLISECONDS);
    waiting.untilDone(
        paths,
        path -> lighting.cabling.isUp(path) ? lack(path, lit.get()) : Optional.empty(),
        path -> {});
  }

  /** Removes every circuit of ours but these. */
  void keepOnly(Set<Lightpath> paths) throws InterruptedException {
    intents.remove(switches.circuitsBut(paths), this::areConnected);
  }

  private Optional<String> lack(Lightpath path, Set<Lightpath> lit) {
    if (!lit.contains(path)) {
      return Optional.of("the optical switches have not confirmed " + path.key());
    }
    return Stream.of(path.firstDrop().src(), path.lastDrop().src())
        .filter(port -> !lighting.cabling.isUp(port))
        .map(port -> "port " + port + " sees no light from " + path.key())
        .findFirst();
  }

  private boolean areConnected(OpticalConnectivityIntent intent) {
    Stream<ConnectPoint> on =
        intent.suggestedPath().stream()
            .flatMap(path -> path.links().stream())
            .map(link -> link.dst());
    return Stream.concat(Stream.of(intent.getSrc()), on)
        .map(ConnectPoint::deviceId)
        .allMatch(switches.devices::isAvailable);
  }
}

package org.twophase.switches;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.twophase.switches.CrossConnect.Side;

/**
 * A colourless, directionless and contentionless ROADM: any add/drop port reaches any channel of
 * any fibre. It converts no wavelength, and neither splits nor merges a signal.
 */
final class Roadm {
  private final Map<Integer, Set<Integer>> channelsByLinePort = new HashMap<>();
  private final Set<Integer> addDropPorts = new HashSet<>();
  private final Map<CrossConnect, String> table = new LinkedHashMap<>();
  private boolean refusing;

  void addLinePort(int number, Set<Integer> channels) {
    channelsByLinePort.put(number, channels);
  }

  void addAddDropPort(int number) {
    addDropPorts.add(number);
  }

  /** What its add/drop ports tune to: every channel of its fibres. */
  Set<Integer> tuningRange() {
    Set<Integer> channels = new TreeSet<>();
    channelsByLinePort.values().forEach(channels::addAll);
    return channels;
  }

  void setRefusing(boolean refusing) {
    this.refusing = refusing;
  }

  /** Its cross-connects, each with the label that its controller gave it. */
  Map<CrossConnect, String> table() {
    return Collections.unmodifiableMap(table);
  }

  /** Makes a cross-connect, or says why not. One that it has already only takes the new label. */
  Optional<String> connect(CrossConnect wanted, String label) {
    Optional<String> refusal = table.containsKey(wanted) ? Optional.empty() : objection(wanted);
    if (refusal.isEmpty()) {
      table.put(wanted, label);
    }
    return refusal;
  }

  void disconnect(CrossConnect unwanted) {
    table.remove(unwanted);
  }

  /** Where the light goes that comes in there. */
  Optional<Side> pass(Side in) {
    return table.keySet().stream()
        .filter(made -> overlap(made.in(), in))
        .map(CrossConnect::out)
        .findFirst();
  }

  private Optional<String> objection(CrossConnect wanted) {
    if (refusing) {
      return Optional.of("the switching module does not answer");
    }
    return objection(wanted.in())
        .or(() -> objection(wanted.out()))
        .or(() -> impossibility(wanted))
        .or(() -> clash(wanted));
  }

  private Optional<String> objection(Side side) {
    if (addDropPorts.contains(side.port())) {
      return Optional.empty();
    }
    if (!channelsByLinePort.containsKey(side.port())) {
      return Optional.of("there is no port " + side.port());
    }
    if (side.channel().isEmpty()) {
      return Optional.of("line port " + side.port() + " needs a channel");
    }
    return requireNonNull(channelsByLinePort.get(side.port())).contains(side.channel().getAsInt())
        ? Optional.empty()
        : Optional.of("there is no " + describe(side));
  }

  private static Optional<String> impossibility(CrossConnect wanted) {
    Side in = wanted.in();
    Side out = wanted.out();
    if (in.port() == out.port()) {
      return Optional.of("light cannot leave by the port that it came in on");
    }
    return in.channel().isPresent()
            && out.channel().isPresent()
            && !in.channel().equals(out.channel())
        ? Optional.of("it cannot convert a wavelength")
        : Optional.empty();
  }

  private Optional<String> clash(CrossConnect wanted) {
    for (CrossConnect made : table.keySet()) {
      if (overlap(made.in(), wanted.in())) {
        return Optional.of(describe(wanted.in()) + " is in use, inwards");
      }
      if (overlap(made.out(), wanted.out())) {
        return Optional.of(describe(wanted.out()) + " is in use, outwards");
      }
    }
    return Optional.empty();
  }

  private boolean overlap(Side one, Side other) {
    return one.port() == other.port()
        && (addDropPorts.contains(one.port()) || one.channel().equals(other.channel()));
  }

  private String describe(Side side) {
    return addDropPorts.contains(side.port())
        ? "add/drop port " + side.port()
        : "channel " + side.channel().getAsInt() + " on port " + side.port();
  }
}

package org.twophase.optical;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds why some circuits cannot all be lit at once. */
final class CircuitFaults {
  private final OpticalNetwork network;
  private final List<String> faults = new ArrayList<>();
  private final Map<List<Object>, Circuit> holders = new HashMap<>();

  private CircuitFaults(OpticalNetwork network) {
    this.network = network;
  }

  static List<String> of(OpticalNetwork network, List<Circuit> circuits) {
    CircuitFaults check = new CircuitFaults(network);
    Set<String> ids = new HashSet<>();
    for (Circuit circuit : circuits) {
      if (!ids.add(circuit.id())) {
        check.faults.add("two circuits have the id " + circuit.id());
      } else if (check.namesAreKnown(circuit)) {
        check.checkEnd(circuit, circuit.from(), circuit.fromPort(), 0);
        check.checkEnd(circuit, circuit.to(), circuit.toPort(), circuit.fibres().size());
        check.checkPath(circuit);
      }
    }
    return check.faults;
  }

  private boolean namesAreKnown(Circuit circuit) {
    int before = faults.size();
    checkKnown(circuit, "router", List.of(circuit.from(), circuit.to()), network.routers());
    checkKnown(circuit, "switch", circuit.switches(), network.switches());
    checkKnown(circuit, "fibre", circuit.fibres(), network.fibres());
    return faults.size() == before;
  }

  private void checkKnown(Circuit circuit, String kind, List<String> names, Map<String, ?> known) {
    for (String name : Sets.difference(Sets.newLinkedHashSet(names), known.keySet())) {
      fault(circuit, "takes " + kind + " " + name + ", which the network does not have");
    }
  }

  private void checkEnd(Circuit circuit, String name, String port, int position) {
    Router router = network.router(name);
    if (!router.opticalSwitch().equals(circuit.switches().get(position))) {
      fault(circuit, "does not reach " + router.opticalSwitch() + ", the switch of " + name);
    }
    take(circuit, "port", port, name, router.ports());
  }

  private void checkPath(Circuit circuit) {
    List<String> switches = circuit.switches();
    if (Set.copyOf(switches).size() < switches.size()) {
      fault(circuit, "passes a switch twice");
    }
    for (int hop = 0; hop < circuit.fibres().size(); hop++) {
      Fibre fibre = network.fibre(circuit.fibres().get(hop));
      String at = switches.get(hop);
      if (!fibre.joins(at, switches.get(hop + 1))) {
        fault(circuit, "breaks between " + at + " and " + switches.get(hop + 1));
      }
      int channel = circuit.channels().get(hop);
      take(circuit, "channel", channel, "fibre " + fibre.id(), fibre.channels());
      if (hop > 0
          && channel != circuit.channels().get(hop - 1)
          && !network.opticalSwitch(at).converts()) {
        fault(circuit, "changes its channel at " + at + ", which cannot convert");
      }
    }
  }

  private <T> void take(Circuit circuit, String kind, T which, String owner, Set<T> available) {
    String what = kind + " " + which + " of " + owner;
    Circuit holder = holders.putIfAbsent(List.of(kind, which, owner), circuit);
    if (!available.contains(which)) {
      fault(circuit, "takes " + what + ", which the network does not have");
    } else if (holder != null) {
      fault(circuit, "shares " + what + " with circuit " + holder.id());
    }
  }

  private void fault(Circuit circuit, String predicate) {
    faults.add("circuit " + circuit.id() + " " + predicate);
  }
}

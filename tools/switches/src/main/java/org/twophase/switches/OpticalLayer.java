package org.twophase.switches;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.twophase.switches.CrossConnect.Side;
import org.twophase.switches.OpticalWiring.End;
import org.twophase.switches.OpticalWiring.Fibre;
import org.twophase.switches.OpticalWiring.Patch;

/** ROADMs and fibres, and where they take the light of each router's port. */
final class OpticalLayer {
  private final OpticalWiring wiring;
  private final Map<String, Roadm> roadms = new LinkedHashMap<>();
  private final Map<End, Fibre> fibres = new HashMap<>();
  private final Map<End, Patch> patches = new HashMap<>();
  private final Set<String> cut = new HashSet<>();

  OpticalLayer(OpticalWiring wiring) {
    this.wiring = wiring;
    wiring.roadms().forEach(name -> roadms.put(name, new Roadm()));
    for (Fibre fibre : wiring.fibres()) {
      for (End end : Set.of(fibre.from(), fibre.to())) {
        fibres.put(end, fibre);
        roadm(end.roadm()).addLinePort(end.port(), fibre.channels());
      }
    }
    for (Patch patch : wiring.patches()) {
      patches.put(patch.addDrop(), patch);
      roadm(patch.addDrop().roadm()).addAddDropPort(patch.addDrop().port());
    }
  }

  OpticalWiring wiring() {
    return wiring;
  }

  Roadm roadm(String name) {
    Roadm roadm = roadms.get(name);
    if (roadm == null) {
      throw new IllegalArgumentException("the wiring has no ROADM named " + name);
    }
    return roadm;
  }

  boolean hasFibre(String id) {
    return wiring.fibres().stream().anyMatch(fibre -> fibre.id().equals(id));
  }

  boolean isCut(Fibre fibre) {
    return cut.contains(fibre.id());
  }

  /** The cross-connects on a cut fibre stay. */
  void setCut(String fibreId, boolean isCut) {
    if (isCut) {
      cut.add(fibreId);
    } else {
      cut.remove(fibreId);
    }
  }

  /**
   * The router's port that exchanges light with this one. Light that goes one way only makes no
   * link, since Ethernet signals the fault back to the sender.
   */
  Optional<Wiring.End> partner(Patch patch) {
    return receiver(patch)
        .filter(far -> receiver(far).equals(Optional.of(patch)))
        .map(Patch::router);
  }

  /** No two cross-connects share an output, so light that a router sends cannot circle. */
  private Optional<Patch> receiver(Patch sender) {
    End at = sender.addDrop();
    OptionalInt channel = OptionalInt.empty();
    while (true) {
      Optional<Side> out = roadm(at.roadm()).pass(new Side(at.port(), channel));
      if (out.isEmpty()) {
        return Optional.empty();
      }
      End exit = new End(at.roadm(), out.get().port());
      Fibre fibre = fibres.get(exit);
      if (fibre == null || isCut(fibre)) {
        return Optional.ofNullable(patches.get(exit));
      }
      at = fibre.beyond(exit);
      channel = out.get().channel();
    }
  }
}

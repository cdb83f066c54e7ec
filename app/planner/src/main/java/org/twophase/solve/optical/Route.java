package org.twophase.solve.optical;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.List;
import org.twophase.network.RouterPair;
import org.twophase.optical.Circuit;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;

/** A way over fibres between two routers' switches, which any number of circuits may take. */
@AutoValue
abstract class Route {
  static Route of(RouterPair ends, List<String> switches, List<Fibre> fibres) {
    return new AutoValue_Route(ends, ImmutableList.copyOf(switches), ImmutableList.copyOf(fibres));
  }

  /** The route of a circuit, whichever of its ends that names first. */
  static Route of(Circuit circuit, OpticalNetwork network) {
    ImmutableList<Fibre> fibres =
        circuit.fibres().stream().map(network::fibre).collect(ImmutableList.toImmutableList());
    return of(RouterPair.of(circuit.from(), circuit.to()), circuit.switches(), fibres)
        .inOrderOf(network);
  }

  abstract RouterPair ends();

  abstract ImmutableList<String> switches();

  abstract ImmutableList<Fibre> fibres();

  /** The names of all that breaks it: fibres, their risk groups, and switches between its ends. */
  @Memoized
  ImmutableSet<String> risks() {
    ImmutableSet.Builder<String> risks = ImmutableSet.builder();
    fibres().forEach(fibre -> risks.add(fibre.id()).addAll(fibre.riskGroups()));
    switches().stream().limit(fibres().size()).skip(1).forEach(risks::add);
    return risks.build();
  }

  final Route reversed() {
    return of(
        RouterPair.of(ends().egress(), ends().ingress()), switches().reverse(), fibres().reverse());
  }

  /** From the end that a network lists first, which is how programs know a route. */
  final Route inOrderOf(OpticalNetwork network) {
    List<String> routers = network.routers().keySet().asList();
    return routers.indexOf(ends().ingress()) < routers.indexOf(ends().egress()) ? this : reversed();
  }

  /** Its fibres, parted at each switch that converts. A circuit keeps one channel along each. */
  final List<List<Fibre>> stretches(OpticalNetwork network) {
    List<List<Fibre>> stretches = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= fibres().size(); end++) {
      if (end == fibres().size() || network.opticalSwitch(switches().get(end)).converts()) {
        stretches.add(fibres().subList(start, end));
        start = end;
      }
    }
    return stretches;
  }

  @Memoized
  @Override
  public abstract int hashCode();
}

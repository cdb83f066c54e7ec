package org.twophase.solve.optical;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.twophase.optical.Circuit;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalVerifier;

/**
 * The ports and channels that new circuits may take. Those of a lit circuit are not among them,
 * even if it is not kept, since it goes dark only after the new ones carry traffic.
 */
final class Stock {
  /** The lit circuits that the network still has room for, which a plan may keep. */
  final ListMultimap<Route, Circuit> keepable = LinkedListMultimap.create();

  private final SetMultimap<String, String> ports = LinkedHashMultimap.create();
  private final SetMultimap<String, Integer> channels = LinkedHashMultimap.create();

  Stock(Task task, List<Circuit> lit) {
    task.network.routers().forEach((name, router) -> ports.putAll(name, router.ports()));
    task.network.fibres().forEach((id, fibre) -> channels.putAll(id, fibre.channels()));
    for (Circuit circuit : lit) {
      if (take(circuit) && OpticalVerifier.faults(task.network, List.of(circuit)).isEmpty()) {
        Route route = Route.of(circuit, task.network);
        if (task.map.has(route)) {
          keepable.put(route, circuit);
        }
      }
    }
  }

  /** Takes what a circuit needs, and says whether all of that was free. */
  boolean take(Circuit circuit) {
    List<Boolean> free = new ArrayList<>();
    free.add(ports.remove(circuit.from(), circuit.fromPort()));
    free.add(ports.remove(circuit.to(), circuit.toPort()));
    for (int hop = 0; hop < circuit.fibres().size(); hop++) {
      free.add(channels.remove(circuit.fibres().get(hop), circuit.channels().get(hop)));
    }
    return !free.contains(false);
  }

  Set<String> ports(String router) {
    return ports.get(router);
  }

  /** The channels that are free on every one of some fibres, from the lowest up. */
  Set<Integer> channels(List<Fibre> fibres) {
    Set<Integer> common = new LinkedHashSet<>(channels.get(fibres.get(0).id()));
    fibres.forEach(fibre -> common.retainAll(channels.get(fibre.id())));
    return common;
  }
}

package org.twophase.verify;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.Path;

/** Numbers a network's arcs, and each path once, since every failure walks the same paths again. */
final class ArcNumbers {
  /** The number of an arc that the network does not have. */
  static final int UNKNOWN = -1;

  final ImmutableList<Arc> arcs;
  private final Map<Arc, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Path, int[]> paths = new IdentityHashMap<>();

  ArcNumbers(Network network) {
    arcs = network.arcs().keySet().asList();
    arcs.forEach(arc -> numbers.put(arc, numbers.size()));
  }

  int of(Arc arc) {
    return numbers.getOrDefault(arc, UNKNOWN);
  }

  int[] of(Path path) {
    int[] steps = paths.get(path);
    if (steps == null) {
      steps = new int[path.arcs().size()];
      for (int i = 0; i < steps.length; i++) {
        steps[i] = of(path.arcs().get(i));
      }
      paths.put(path, steps);
    }
    return steps;
  }
}

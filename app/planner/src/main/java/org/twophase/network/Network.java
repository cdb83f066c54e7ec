package org.twophase.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Routers, their hoses and their links, in the order given. */
@AutoValue
public abstract class Network {
  /** Makes the network whose routers are the keys of {@code hoses}. */
  public static Network of(Map<String, Hose> hoses, List<Link> links) {
    Set<String> ids = new HashSet<>();
    for (Link link : links) {
      checkArgument(ids.add(link.id()), "two links have the id %s", link.id());
      checkArgument(
          hoses.containsKey(link.from()) && hoses.containsKey(link.to()),
          "link %s ends at a router that is not in the network",
          link.id());
    }
    return new AutoValue_Network(ImmutableMap.copyOf(hoses), ImmutableList.copyOf(links));
  }

  Network() {}

  /** Each router's hose, by its name. */
  public abstract ImmutableMap<String, Hose> hoses();

  public abstract ImmutableList<Link> links();

  public final ImmutableSet<String> routers() {
    return hoses().keySet();
  }

  public final Hose hose(String router) {
    Hose hose = hoses().get(router);
    if (hose == null) {
      throw new IllegalArgumentException("the network has no router " + router);
    }
    return hose;
  }

  /** Whether the hoses let any router send to another. */
  public final boolean hasTraffic() {
    return routers().stream()
        .filter(from -> hose(from).ingressMbps() > 0)
        .anyMatch(
            from ->
                routers().stream().anyMatch(to -> !to.equals(from) && hose(to).egressMbps() > 0));
  }

  /** The pairs of different routers between which the hoses allow traffic. */
  @Memoized
  public ImmutableSet<RouterPair> pairs() {
    ImmutableSet.Builder<RouterPair> pairs = ImmutableSet.builder();
    for (String from : routers()) {
      for (String to : routers()) {
        if (!from.equals(to) && hose(from).ingressMbps() > 0 && hose(to).egressMbps() > 0) {
          pairs.add(RouterPair.of(from, to));
        }
      }
    }
    return pairs.build();
  }

  /** Every direction of every link, with the link that it belongs to. */
  @Memoized
  public ImmutableMap<Arc, Link> arcs() {
    ImmutableMap.Builder<Arc, Link> arcs = ImmutableMap.builder();
    links().forEach(link -> link.arcs().forEach(arc -> arcs.put(arc, link)));
    return arcs.build();
  }
}

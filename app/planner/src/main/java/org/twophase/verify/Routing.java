package org.twophase.verify;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableListMultimap;
import java.util.List;
import java.util.Map;
import org.twophase.network.RouterPair;

/** How each pair's traffic crosses a network, whatever scheme or rules make it do so. */
@AutoValue
public abstract class Routing {
  public static Routing of(Map<RouterPair, ? extends List<Route>> routes) {
    ImmutableListMultimap.Builder<RouterPair, Route> all = ImmutableListMultimap.builder();
    routes.forEach(all::putAll);
    return new AutoValue_Routing(all.build());
  }

  Routing() {}

  /** Each pair's routes, whose shares must sum to 1 if the hoses allow the pair any traffic. */
  public abstract ImmutableListMultimap<RouterPair, Route> routes();
}

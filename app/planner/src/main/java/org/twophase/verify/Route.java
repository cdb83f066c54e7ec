package org.twophase.verify;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.List;
import org.twophase.network.Arc;

/** One way from an ingress to an egress, and the share of their traffic that takes it. */
@AutoValue
public abstract class Route {
  public static Route of(List<Arc> arcs, double share) {
    checkArgument(Double.isFinite(share) && share >= 0, "a route's share cannot be %s", share);
    return new AutoValue_Route(ImmutableList.copyOf(arcs), share);
  }

  Route() {}

  /** Both phases, in order. A router or an arc may come twice; an arc is then loaded twice. */
  public abstract ImmutableList<Arc> arcs();

  public abstract double share();
}

package org.twophase.controller.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;
import static org.onosproject.net.group.DefaultGroupBucket.createSelectGroupBucket;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.topology.Outage;
import org.twophase.plan.Failure;

/** One pair's select group, which chooses each flow's intermediate and both its tunnels. */
final class Splitter {
  private final ImmutableList<Bucket> buckets;
  private final ImmutableMap<Route, TrafficTreatment> starts;
  private final Function<List<GroupBucket>, GroupDescription> group;
  private final List<Route> normalRoutes;
  private final GroupDescription normal;

  /** Takes the actions that start each route that the buckets know, and a maker of the group. */
  Splitter(
      ImmutableList<Bucket> buckets,
      ImmutableMap<Route, TrafficTreatment> starts,
      Function<List<GroupBucket>, GroupDescription> group) {
    this.buckets = buckets;
    this.starts = starts;
    this.group = group;
    this.normalRoutes = buckets.stream().map(Bucket::normal).collect(toList());
    this.normal = describe(normalRoutes);
  }

  GroupDescription normal() {
    return normal;
  }

  /**
   * The group with the stored answer to a failure. A bucket that is still cut off then, as it can
   * be only if the outage is more than that failure, borrows any of the pair's routes that works.
   */
  GroupDescription during(Optional<Failure> failure, Outage outage) {
    List<Route> routes = new ArrayList<>();
    List<Route> working = null;
    for (Bucket bucket : buckets) {
      Route route = bucket.route(failure);
      if (!route.survives(outage)) {
        if (working == null) {
          working =
              starts.keySet().stream().filter(each -> each.survives(outage)).collect(toList());
        }
        route = working.isEmpty() ? route : working.get(routes.size() % working.size());
      }
      routes.add(route);
    }
    return routes.equals(normalRoutes) ? normal : describe(routes);
  }

  private GroupDescription describe(List<Route> routes) {
    List<GroupBucket> described = new ArrayList<>();
    for (int i = 0; i < routes.size(); i++) {
      described.add(
          createSelectGroupBucket(
              requireNonNull(starts.get(routes.get(i))), (short) buckets.get(i).weight()));
    }
    return group.apply(described);
  }
}

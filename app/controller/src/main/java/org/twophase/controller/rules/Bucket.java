package org.twophase.controller.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twophase.network.RouterPair;
import org.twophase.plan.Failure;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * The slots of a pair that go the same way, both normally and under every covered failure.
 *
 * <p>A switch deals its flows anew when a group's weights change. So weights never change: a
 * failure changes the actions of whole buckets, and the flows in all the others stay where they
 * are.
 */
@AutoValue
abstract class Bucket {
  /** A pair's buckets; none if the plan has no way for it. */
  static ImmutableList<Bucket> all(RouterPair pair, Plan plan, Map<Failure, Plan> during) {
    List<Route> normal = Slots.deal(plan, pair);
    Map<Failure, List<Route>> deals = new LinkedHashMap<>();
    during.forEach(
        (failure, changed) -> {
          if (failure.router().filter(List.of(pair.ingress(), pair.egress())::contains).isEmpty()
              && differ(plan, changed, pair)) {
            deals.put(failure, Slots.deal(changed, pair, normal));
          }
        });
    Multiset<Bucket> slots = LinkedHashMultiset.create();
    for (int slot = 0; slot < normal.size(); slot++) {
      ImmutableMap.Builder<Failure, Route> instead = ImmutableMap.builder();
      for (Map.Entry<Failure, List<Route>> deal : deals.entrySet()) {
        if (!deal.getValue().isEmpty() && !deal.getValue().get(slot).equals(normal.get(slot))) {
          instead.put(deal.getKey(), deal.getValue().get(slot));
        }
      }
      slots.add(new AutoValue_Bucket(1, normal.get(slot), instead.build()));
    }
    List<Bucket> buckets = new ArrayList<>();
    slots.entrySet().forEach(alike -> buckets.add(alike.getElement().weighing(alike.getCount())));
    // Open vSwitch makes only as many slots as the lightest bucket needs, and rounds the others
    // to them. One bucket of weight 1 gets us all 256, and so every weight exactly.
    if (buckets.size() > 1 && buckets.stream().noneMatch(bucket -> bucket.weight() == 1)) {
      Bucket first = buckets.remove(0);
      buckets.addAll(0, List.of(first.weighing(1), first.weighing(first.weight() - 1)));
    }
    return ImmutableList.copyOf(buckets);
  }

  abstract int weight();

  abstract Route normal();

  abstract ImmutableMap<Failure, Route> instead();

  final Route route(Optional<Failure> failure) {
    return failure.map(instead()::get).orElse(normal());
  }

  private Bucket weighing(int weight) {
    return new AutoValue_Bucket(weight, normal(), instead());
  }

  /** Most failures change nothing for most pairs, and this is far quicker than dealing. */
  private static boolean differ(Plan one, Plan other, RouterPair pair) {
    return !one.splitRatios(pair).equals(other.splitRatios(pair))
        || one.splitRatios(pair).keySet().stream()
            .anyMatch(
                via ->
                    !one.tunnels(Phase.ONE, pair.ingress(), via)
                            .equals(other.tunnels(Phase.ONE, pair.ingress(), via))
                        || !one.tunnels(Phase.TWO, via, pair.egress())
                            .equals(other.tunnels(Phase.TWO, via, pair.egress())));
  }
}

package org.twophase.controller.rules;

import static java.util.Comparator.comparingDouble;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twophase.network.RouterPair;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/**
 * Rounds a pair's shares to the hash slots that a switch has.
 *
 * <p>A link's load depends on how much each tunnel carries, not on which phase 1 tunnel is followed
 * by which of phase 2. So an intermediate's slots are dealt to each phase's tunnels separately, and
 * the two deals are laid side by side. That rounds less, and needs fewer buckets, than their
 * product.
 */
final class Slots {
  /** The most that Open vSwitch gives a select group. */
  static final int COUNT = 256;

  private Slots() {}

  /** Each route with its number of slots; empty if the plan has no way for the pair. */
  static ImmutableMultiset<Route> deal(Plan plan, RouterPair pair) {
    Map<String, Double> ratios = new LinkedHashMap<>(plan.splitRatios());
    ratios
        .keySet()
        .removeIf(
            via ->
                shares(plan, Phase.ONE, pair.ingress(), via).isEmpty()
                    || shares(plan, Phase.TWO, via, pair.egress()).isEmpty());
    ImmutableMultiset.Builder<Route> routes = ImmutableMultiset.builder();
    for (Multiset.Entry<String> via : apportion(ratios, COUNT).entrySet()) {
      int count = via.getCount();
      List<Optional<Tunnel>> first =
          apportion(shares(plan, Phase.ONE, pair.ingress(), via.getElement()), count).asList();
      List<Optional<Tunnel>> second =
          apportion(shares(plan, Phase.TWO, via.getElement(), pair.egress()), count).asList();
      for (int slot = 0; slot < count; slot++) {
        routes.add(Route.of(first.get(slot), second.get(slot)));
      }
    }
    return routes.build();
  }

  private static Map<Optional<Tunnel>, Double> shares(
      Plan plan, Phase phase, String from, String to) {
    if (from.equals(to)) {
      return Map.of(Optional.empty(), 1.0);
    }
    Map<Optional<Tunnel>, Double> shares = new LinkedHashMap<>();
    plan.tunnels(phase, from, to)
        .forEach(tunnel -> shares.put(Optional.of(tunnel), tunnel.share()));
    return shares;
  }

  /** Largest remainders: nobody gets a whole slot more or less than its share. */
  private static <T> ImmutableMultiset<T> apportion(Map<T, Double> shares, int slots) {
    double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    if (total == 0) {
      return ImmutableMultiset.of();
    }
    Multiset<T> counts = LinkedHashMultiset.create();
    shares.forEach((taker, share) -> counts.add(taker, (int) (share / total * slots)));
    while (counts.size() < slots) {
      counts.add(
          Collections.max(
                  shares.entrySet(),
                  comparingDouble(e -> e.getValue() / total * slots - counts.count(e.getKey())))
              .getKey());
    }
    return ImmutableMultiset.copyOf(counts);
  }
}

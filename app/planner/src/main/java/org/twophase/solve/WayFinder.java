package org.twophase.solve;

import org.twophase.plan.Phase;

/** Finds cheap ways for the legs of one slice in one phase, at given prices. */
interface WayFinder {
  static WayFinder of(Prices prices, Slice slice, Phase phase) {
    Topology topology = prices.rows.topology;
    if (topology.policy.budgets.isPresent()) {
      double[] arcPrices = slice.isRelief() ? prices.in(slice.scenario()) : prices.fixed;
      return topology.policy.budgets.get().paths(topology, phase, slice.intermediate(), arcPrices);
    }
    if (slice.isRelief()) {
      return new SinglePaths(prices.tree(slice.scenario(), phase, slice.intermediate()));
    }
    if (prices.rows.coverage.protection.has(Protection.Kind.LINK_K_ROUTE)) {
      return new DisjointPaths(new Reroutes(prices, phase, slice.intermediate()));
    }
    return prices.rerouting.isEmpty()
        ? new SinglePaths(topology.tree(phase, slice.intermediate(), prices.fixed))
        : new BackedUpPaths(new Reroutes(prices, phase, slice.intermediate()));
  }

  /** A cost that no way for this router's leg is below. It takes little time. */
  double bound(int router);

  Quote quote(int router);

  /** Where nothing is rerouted, the cheapest way is a shortest path. */
  final class SinglePaths implements WayFinder {
    private final Tree tree;

    SinglePaths(Tree tree) {
      this.tree = tree;
    }

    @Override
    public double bound(int router) {
      return tree.distance(router);
    }

    @Override
    public Quote quote(int router) {
      Quote quote =
          tree.reaches(router)
              ? Quote.of(Way.over(tree.path(router)), bound(router))
              : Quote.none();
      return quote.withBound(bound(router));
    }
  }
}

package org.twophase.solve;

import org.twophase.plan.Plan;

/** Finds two-phase routing's maximum throughput (thesis §4.1.1), and a plan that reaches it. */
interface Solver {
  /**
   * Returns a plan within the search's gap or, once time is up, the best so far. There is always
   * one, however short the time, and its upper bound is proved.
   *
   * @throws InfeasibleException if the topology has no plan
   */
  Plan solve(Topology topology, Search search);
}

package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.twophase.Networks;
import org.twophase.ReferencePrograms;
import org.twophase.network.Network;

class PrimalDualTest extends SolverContract {
  @Override
  Method method() {
    return Method.APPROX;
  }

  @Override
  double gap() {
    return 0.05;
  }

  @Test
  void closesAGapAtWhichUnscaledPricesWouldUnderflow() {
    Network network = Networks.random(5, 6);
    SolveOptions options = SolveOptions.builder().method(method()).gap(0.003).build();
    Solution solution = Planner.plan(network, options, step -> {});
    assertThat(solution.gap()).isLessThanOrEqualTo(0.003);
    assertThat(solution.plan().throughput())
        .isCloseTo(ReferencePrograms.maxThroughput(network), withinPercentage(0.3));
  }
}

package org.twophase.controller.propose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.Fixtures;
import org.twophase.controller.topology.Backbone;
import org.twophase.network.Network;
import org.twophase.solve.SolveOptions;

class LiveOptionsTest {
  private static final Network LINE =
      Backbone.of(
              Fixtures.inventory(1000, "of:a/2 of:b/2", "of:b/3 of:c/2").build(),
              Fixtures.settings("{}"))
          .network();

  @Test
  void aLinkToAvoidMayBeDown() {
    SolveOptions options = planning("'avoidLinks': ['a-c', 'a/3-c/3', 'b-a', 'b/3-c/2']");
    LiveOptions.requireFit(options.constraints(), LINE);
    assertThat(LiveOptions.of(options, LINE).constraints().avoidLinks())
        .containsExactly("b-a", "b/3-c/2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a-x", "a/2-b/9", "b/2-a/2", "a/2>b/2", "fibre"})
  void aMisspeltLinkIsRefused(String name) {
    SolveOptions options = planning("'avoidLinks': ['" + name + "']");
    assertThatThrownBy(() -> LiveOptions.requireFit(options.constraints(), LINE))
        .isInstanceOf(TwoPhaseException.class)
        .hasMessageContaining(name);
  }

  @Test
  void losingIntermediatesAllowsNoOthers() {
    assertThat(
            LiveOptions.of(planning("'intermediates': ['a', 'x']"), LINE)
                .constraints()
                .intermediates())
        .contains(ImmutableSet.of("a"));
    assertThatThrownBy(() -> LiveOptions.of(planning("'intermediates': ['x']"), LINE))
        .isInstanceOf(TwoPhaseException.class)
        .hasMessageContaining("too few of the configured intermediates are up");
  }

  private static SolveOptions planning(String keys) {
    return Fixtures.settings("{'planning': {" + keys + "}}").planning();
  }
}

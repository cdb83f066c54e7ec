package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectionTest {
  @ParameterizedTest
  @ValueSource(strings = {"none", "router-dependent", "node,link-local", "link-shared,router"})
  void writesWhatItRead(String text) {
    assertThat(Protection.parse(text)).hasToString(text);
  }

  @Test
  void isTheSameInEitherOrder() {
    assertThat(Protection.parse("node, link-local")).isEqualTo(Protection.parse("link-local,node"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "link|no protection \"link\"",
        "node,|no protection \"\"",
        "none,node|none cannot be combined",
        "router,node|router and node cannot be combined",
        "link-local,node,link-shared|link-local and link-shared cannot be combined"
      })
  void refusesByName(String text, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Protection.parse(text))
        .withMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"link-local,0,give 1 or more", "link-shared,3,only link-local has detours"})
  void refusesAHopLimitThatMeansNothing(String text, int hops, String reason) {
    SolveOptions.Builder options =
        SolveOptions.builder().protection(Protection.parse(text)).maxDetourHops(hops);
    assertThatIllegalArgumentException().isThrownBy(options::build).withMessageContaining(reason);
  }
}

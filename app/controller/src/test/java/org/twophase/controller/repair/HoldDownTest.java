package org.twophase.controller.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.twophase.controller.topology.Outage;

class HoldDownTest {
  private static final Outage CUT = Outage.of(Set.of("a"), Set.of("a-b"));

  private final HoldDown holdDown = new HoldDown();

  private Outage at(int second, Outage seen) {
    return holdDown.hold(seen, Duration.ofSeconds(10), Duration.ofSeconds(second).toNanos());
  }

  @Test
  void eachFlapStartsThePeriodAgain() {
    assertThat(at(0, CUT)).isEqualTo(CUT);
    assertThat(at(5, Outage.none())).isEqualTo(CUT);
    assertThat(at(8, CUT)).isEqualTo(CUT);
    assertThat(at(17, Outage.none())).isEqualTo(CUT);
    assertThat(at(18, Outage.none())).isEqualTo(Outage.none());
  }

  @Test
  void withNoPeriodOnlyWhatIsDownCounts() {
    assertThat(holdDown.hold(CUT, Duration.ZERO, 0)).isEqualTo(CUT);
    assertThat(holdDown.hold(Outage.none(), Duration.ZERO, 0)).isEqualTo(Outage.none());
  }
}

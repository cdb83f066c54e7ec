package org.twophase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.twophase.api.HoseLoad;
import org.twophase.api.Usage;

class UsageReportTest {
  private final HoseLoad.Builder paris =
      HoseLoad.builder("Paris", DeviceId.deviceId("of:1"), HoseLoad.Direction.INGRESS, 400);

  @Test
  void aRouterWithoutCountersIsNotSaidToKeepItsHose() {
    assertThat(report())
        .startsWith("No hose is known to be exceeded, but 1 router has no recent counters.")
        .contains("Paris|ingress|400 Mbit/s|unknown|-|unknown|-");
  }

  @Test
  void anExceededHoseIsNamedFirst() {
    paris
        .mbps(OptionalDouble.of(500))
        .peakMbps(900)
        .suggestedMbps(OptionalDouble.of(1100))
        .exceeded(true);

    assertThat(report())
        .startsWith("EXCEEDED, now or lately, and so beyond the guarantee: Paris (ingress).")
        .contains("Paris|ingress|400 Mbit/s|500 Mbit/s|EXCEEDED 125%|900 Mbit/s|1.1 Gbit/s");
  }

  private List<String> report() {
    return UsageReport.lines(Usage.of(List.of(paris.build()), List.of(), Optional.empty())).stream()
        .map(line -> line.replaceAll(" *\\| *", "|"))
        .toList();
  }
}

package org.twophase.southbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ChannelSpacing;
import org.onosproject.net.DeviceId;
import org.onosproject.net.OchSignal;
import org.onosproject.net.OchSignalType;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.instructions.Instructions;

class CrossConnectsTest {
  private static final DeviceId ROADM = DeviceId.deviceId("roadm:1");
  private static final OchSignal SIGNAL = OchSignal.newDwdmSlot(ChannelSpacing.CHL_50GHZ, -3);

  @Test
  void aPollReportsATransitRuleAsItWasSent() {
    FlowRule rule =
        rule(
            in().add(Criteria.matchLambda(SIGNAL))
                .add(Criteria.matchOchSignalType(OchSignalType.FIXED_GRID)),
            out(SIGNAL));

    JsonNode crossConnect = CrossConnects.toCrossConnect(rule);

    assertThat(crossConnect.get("in")).hasToString("{\"port\":1,\"channel\":-3}");
    assertThat(crossConnect.get("out")).hasToString("{\"channel\":-3,\"port\":2}");
    assertThat(CrossConnects.toEntry(ROADM, crossConnect).appId()).isEqualTo((short) 7);
  }

  static Stream<FlowRule> strangers() {
    return Stream.of(
        rule(in(), out(OchSignal.newDwdmSlot(ChannelSpacing.CHL_100GHZ, 1))),
        rule(in().matchEthType((short) 0x800), out(SIGNAL)),
        rule(DefaultTrafficSelector.builder(), out(SIGNAL)),
        rule(in(), out(SIGNAL).setOutput(PortNumber.portNumber(3))),
        rule(in(), DefaultTrafficTreatment.builder().drop()));
  }

  @ParameterizedTest
  @MethodSource("strangers")
  void whatIsNoCrossConnectIsRefused(FlowRule rule) {
    assertThatThrownBy(() -> CrossConnects.toCrossConnect(rule))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  private static TrafficSelector.Builder in() {
    return DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(1));
  }

  private static TrafficTreatment.Builder out(OchSignal signal) {
    return DefaultTrafficTreatment.builder()
        .add(Instructions.modL0Lambda(signal))
        .setOutput(PortNumber.portNumber(2));
  }

  private static FlowRule rule(TrafficSelector.Builder in, TrafficTreatment.Builder out) {
    return DefaultFlowRule.builder()
        .forDevice(ROADM)
        .withSelector(in.build())
        .withTreatment(out.build())
        .withPriority(100)
        .fromApp(new DefaultApplicationId(7, "test"))
        .makePermanent()
        .build();
  }
}

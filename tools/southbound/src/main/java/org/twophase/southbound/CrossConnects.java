package org.twophase.southbound;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.util.List;
import org.onosproject.net.DeviceId;
import org.onosproject.net.OchSignal;
import org.onosproject.net.OchSignalType;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.OchSignalCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.L0ModificationInstruction.ModOchSignalInstruction;

/**
 * Translates between flow rules, as ONOS's optical compilers write them, and the simulated ROADMs'
 * cross-connects. A cross-connect's label holds its rule's priority and id.
 */
final class CrossConnects {
  private CrossConnects() {}

  /** Throws UnsupportedOperationException for a rule that a poll could not report as it is. */
  static ObjectNode toCrossConnect(FlowRule rule) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("label", rule.priority() + " " + rule.id().value());
    ObjectNode in = json.putObject("in");
    for (Criterion match : rule.selector().criteria()) {
      if (match instanceof PortCriterion) {
        in.put("port", ((PortCriterion) match).port().toLong());
      } else if (match instanceof OchSignalCriterion) {
        in.put("channel", ((OchSignalCriterion) match).lambda().spacingMultiplier());
      }
    }
    ObjectNode out = json.putObject("out");
    for (Instruction step : rule.treatment().allInstructions()) {
      if (step instanceof OutputInstruction) {
        out.put("port", ((OutputInstruction) step).port().toLong());
      } else if (step instanceof ModOchSignalInstruction) {
        out.put("channel", ((ModOchSignalInstruction) step).lambda().spacingMultiplier());
      }
    }
    if (!rule.isPermanent() || !rule.exactMatch(toEntry(rule.deviceId(), json))) {
      throw OpenFlow13.untranslated("a rule that is no cross-connect on the 50 GHz grid");
    }
    return json;
  }

  static FlowEntry toEntry(DeviceId roadm, JsonNode crossConnect) {
    JsonNode in = crossConnect.path("in");
    TrafficSelector.Builder selector = DefaultTrafficSelector.builder().matchInPort(port(in));
    if (in.has("channel")) {
      selector.add(Criteria.matchLambda(signal(in)));
      selector.add(Criteria.matchOchSignalType(OchSignalType.FIXED_GRID));
    }
    JsonNode out = crossConnect.path("out");
    TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
    if (out.has("channel")) {
      treatment.add(Instructions.modL0Lambda(signal(out)));
    }
    List<String> label = Splitter.on(' ').splitToList(crossConnect.path("label").asText());
    return new DefaultFlowEntry(
        DefaultFlowRule.builder()
            .forDevice(roadm)
            .withSelector(selector.build())
            .withTreatment(treatment.setOutput(port(out)).build())
            .withPriority(Integer.parseInt(label.get(0)))
            .withCookie(Long.parseLong(label.get(1)))
            .makePermanent()
            .build(),
        FlowEntry.FlowEntryState.ADDED);
  }

  private static PortNumber port(JsonNode side) {
    return PortNumber.portNumber(side.path("port").asInt());
  }

  private static OchSignal signal(JsonNode side) {
    return RoadmDescriptions.signal(side.path("channel").asInt());
  }
}

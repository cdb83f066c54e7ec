package org.twophase.southbound;

import static org.twophase.southbound.OpenFlow13.FACTORY;

import com.google.common.base.Enums;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry.FlowRuleOperation;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionClearActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteMetadata;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/**
 * Translates between ONOS's flow rules and OpenFlow's messages about them.
 *
 * <p>ONOS removes and reinstalls any rule that does not read back exactly as it was stored, id
 * included, so the id travels as the cookie.
 */
final class FlowMessages {
  private static final int FLOW_MOD_TYPE = 14;
  private static final int COOKIE_OFFSET = 8;

  private FlowMessages() {}

  /** Throws UnsupportedOperationException for a rule that has no translation. */
  static OFFlowMod toFlowMod(FlowRuleOperation operation, FlowRule rule, long xid) {
    return start(operation, rule.treatment())
        .setXid(xid)
        .setCookie(U64.of(rule.id().value()))
        .setTableId(TableId.of(((IndexTableId) rule.table()).id()))
        .setPriority(rule.priority())
        .setMatch(Matches.toMatch(rule.selector()))
        .setHardTimeout(rule.hardTimeout())
        .setBufferId(OFBufferId.NO_BUFFER)
        .setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM))
        .build();
  }

  static OFMessage statisticsRequest() {
    return FACTORY
        .buildFlowStatsRequest()
        .setMatch(FACTORY.matchWildcardAll())
        .setTableId(TableId.ALL)
        .setOutPort(OFPort.ANY)
        .setOutGroup(OFGroup.ANY)
        .build();
  }

  static FlowEntry toEntry(DeviceId device, OFFlowStatsEntry found) {
    FlowRule rule =
        rule(device, found.getTableId(), found.getPriority(), found.getMatch(), found.getCookie())
            .withTreatment(toTreatment(found.getInstructions()))
            .withIdleTimeout(found.getIdleTimeout())
            .build();
    return new DefaultFlowEntry(
        rule,
        FlowEntryState.ADDED,
        found.getDurationSec(),
        found.getPacketCount().getValue(),
        found.getByteCount().getValue());
  }

  static FlowEntry toEntry(DeviceId device, OFFlowRemoved gone) {
    FlowRule rule =
        rule(device, gone.getTableId(), gone.getPriority(), gone.getMatch(), gone.getCookie())
            .withIdleTimeout(gone.getIdleTimeout())
            .withReason(reason(gone.getReason()))
            .build();
    return new DefaultFlowEntry(
        rule,
        FlowEntryState.REMOVED,
        gone.getDurationSec(),
        gone.getPacketCount().getValue(),
        gone.getByteCount().getValue());
  }

  /** The id of the rule that an error refuses, from the start of the request that it quotes. */
  static OptionalLong refusedRule(OFErrorMsg error) {
    ByteBuffer request = ByteBuffer.wrap(error.getData().getData());
    boolean quotesRule =
        error.getErrType() != OFErrorType.BAD_REQUEST
            && request.remaining() >= COOKIE_OFFSET + Long.BYTES
            && request.get(1) == FLOW_MOD_TYPE;
    return quotesRule ? OptionalLong.of(request.getLong(COOKIE_OFFSET)) : OptionalLong.empty();
  }

  private static OFFlowMod.Builder start(FlowRuleOperation operation, TrafficTreatment treatment) {
    if (operation == FlowRuleOperation.REMOVE) {
      return FACTORY.buildFlowDeleteStrict();
    }
    OFFlowMod.Builder change =
        operation == FlowRuleOperation.ADD ? FACTORY.buildFlowAdd() : FACTORY.buildFlowModify();
    return change.setInstructions(toInstructions(treatment));
  }

  private static List<OFInstruction> toInstructions(TrafficTreatment treatment) {
    if (!treatment.meters().isEmpty()) {
      throw OpenFlow13.untranslated(treatment.meters());
    }
    OFInstructions make = FACTORY.instructions();
    List<OFInstruction> instructions = new ArrayList<>();
    List<OFAction> immediate = Actions.ofRule(treatment.immediate());
    if (!immediate.isEmpty()) {
      instructions.add(make.applyActions(immediate));
    }
    if (treatment.clearedDeferred()) {
      instructions.add(make.clearActions());
    }
    List<OFAction> deferred = Actions.ofRule(treatment.deferred());
    if (!deferred.isEmpty()) {
      instructions.add(make.writeActions(deferred));
    }
    Instructions.MetadataInstruction metadata = treatment.writeMetadata();
    if (metadata != null) {
      instructions.add(
          make.writeMetadata(U64.of(metadata.metadata()), U64.of(metadata.metadataMask())));
    }
    if (treatment.tableTransition() != null) {
      instructions.add(make.gotoTable(TableId.of(treatment.tableTransition().tableId())));
    }
    return instructions;
  }

  private static TrafficTreatment toTreatment(List<OFInstruction> instructions) {
    TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
    for (OFInstruction instruction : instructions) {
      if (instruction instanceof OFInstructionApplyActions) {
        Actions.addTo(
            treatment.immediate(), ((OFInstructionApplyActions) instruction).getActions());
      } else if (instruction instanceof OFInstructionWriteActions) {
        Actions.addTo(treatment.deferred(), ((OFInstructionWriteActions) instruction).getActions());
      } else if (instruction instanceof OFInstructionClearActions) {
        treatment.wipeDeferred();
      } else if (instruction instanceof OFInstructionWriteMetadata) {
        OFInstructionWriteMetadata write = (OFInstructionWriteMetadata) instruction;
        treatment.writeMetadata(write.getMetadata().getValue(), write.getMetadataMask().getValue());
      } else if (instruction instanceof OFInstructionGotoTable) {
        treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
      }
    }
    return treatment.build();
  }

  private static FlowRule.Builder rule(
      DeviceId device, TableId table, int priority, Match match, U64 cookie) {
    return DefaultFlowRule.builder()
        .forDevice(device)
        .forTable(table.getValue())
        .withPriority(priority)
        .withSelector(Matches.toSelector(match))
        .withCookie(cookie.getValue());
  }

  private static FlowRule.FlowRemoveReason reason(OFFlowRemovedReason reason) {
    return Enums.getIfPresent(FlowRule.FlowRemoveReason.class, reason.name())
        .or(FlowRule.FlowRemoveReason.NO_REASON);
  }
}

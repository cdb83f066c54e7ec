package org.twophase.switches;

import java.util.Set;
import org.projectfloodlight.openflow.protocol.OFBadActionCode;
import org.projectfloodlight.openflow.protocol.OFBadInstructionCode;
import org.projectfloodlight.openflow.protocol.OFBadMatchCode;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionPushMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.TableId;

/** Refuses the rules that OpenFlow 1.3 (sections 6.4 and 7.2.3.6) has a switch refuse. */
final class RuleCheck {
  private static final Set<EthType> MPLS = Set.of(EthType.MPLS_UNICAST, EthType.MPLS_MULTICAST);
  private static final Set<EthType> IP = Set.of(EthType.IPv4, EthType.IPv6);

  private RuleCheck() {}

  static void check(OFFlowMod request, GroupTable groups) throws Refusal {
    if (request.getTableId().equals(TableId.ALL)) {
      throw new Refusal(OFFlowModFailedCode.BAD_TABLE_ID);
    }
    Match match = request.getMatch();
    for (OFOxm<?> field : ((OFMatchV3) match).getOxmList()) {
      if (!field.getMatchField().arePrerequisitesOK(match)) {
        throw new Refusal(OFBadMatchCode.BAD_PREREQ);
      }
    }
    EthType type =
        match.isExact(MatchField.ETH_TYPE) ? match.get(MatchField.ETH_TYPE) : EthType.NONE;
    for (OFInstruction instruction : request.getInstructions()) {
      if (instruction instanceof OFInstructionGotoTable jump
          && jump.getTableId().getValue() <= request.getTableId().getValue()) {
        throw new Refusal(OFBadInstructionCode.BAD_TABLE_ID);
      }
      groups.checkKnown(Rule.actions(instruction));
      for (OFAction action : Rule.actions(instruction)) {
        type = typeAfter(action, type);
      }
    }
  }

  /** Follows the frame's type through an action, which has to make sense for it. */
  private static EthType typeAfter(OFAction action, EthType type) throws Refusal {
    if (!suits(action, type)) {
      throw new Refusal(OFBadActionCode.MATCH_INCONSISTENT);
    }
    if (action instanceof OFActionPushMpls push) {
      if (!MPLS.contains(push.getEthertype())) {
        throw new Refusal(OFBadActionCode.BAD_ARGUMENT);
      }
      return push.getEthertype();
    }
    return action instanceof OFActionPopMpls pop ? pop.getEthertype() : type;
  }

  private static boolean suits(OFAction action, EthType type) {
    if (action instanceof OFActionSetField set) {
      return switch (set.getField().getMatchField().id) {
        case MPLS_LABEL, MPLS_TC, MPLS_BOS -> MPLS.contains(type);
        case IPV4_SRC, IPV4_DST -> type.equals(EthType.IPv4);
        case IPV6_SRC, IPV6_DST -> type.equals(EthType.IPv6);
        case ARP_OP, ARP_SHA, ARP_SPA, ARP_THA, ARP_TPA -> type.equals(EthType.ARP);
        default -> true;
      };
    }
    return switch (action.getType()) {
      case POP_MPLS, DEC_MPLS_TTL, SET_MPLS_TTL -> MPLS.contains(type);
      case DEC_NW_TTL, SET_NW_TTL -> IP.contains(type);
      default -> true;
    };
  }
}

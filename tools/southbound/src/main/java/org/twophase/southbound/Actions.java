package org.twophase.southbound;

import static org.twophase.southbound.OpenFlow13.FACTORY;

import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.EthType;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.MplsLabel;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.GroupInstruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.Instructions.SetQueueInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsBosInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsLabelInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpEthInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpIPInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpOpInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModIPInstruction;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActionSetQueue;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmArpOp;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmArpSha;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmArpSpa;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmArpTha;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmArpTpa;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthSrc;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmIpv4Dst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmIpv4Src;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmMplsBos;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmMplsLabel;
import org.projectfloodlight.openflow.protocol.oxm.OFOxms;
import org.projectfloodlight.openflow.types.ArpOpcode;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.OFBooleanValue;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.U32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Translates between ONOS's instructions and OpenFlow's actions. */
final class Actions {
  private static final Logger log = LoggerFactory.getLogger(Actions.class);
  private static final int WHOLE_PACKET = 0xffff;

  private Actions() {}

  /** A rule's actions. One NOACTION makes the whole list a drop. */
  static List<OFAction> ofRule(List<Instruction> instructions) {
    if (instructions.stream().anyMatch(step -> step.type() == Instruction.Type.NOACTION)) {
      return List.of();
    }
    return instructions.stream().map(Actions::toAction).collect(Collectors.toList());
  }

  /** A bucket's actions. As in stock ONOS, a queue or a table transition is lost. */
  static List<OFAction> ofBucket(TrafficTreatment treatment) {
    return treatment.allInstructions().stream()
        .filter(
            step ->
                step.type() != Instruction.Type.NOACTION && step.type() != Instruction.Type.QUEUE)
        .map(Actions::toAction)
        .collect(Collectors.toList());
  }

  /** Leaves out actions that have no translation, so ONOS sees that the rule is not its own. */
  static void addTo(TrafficTreatment.Builder treatment, List<OFAction> actions) {
    actions.forEach(action -> add(treatment, action));
  }

  private static OFAction toAction(Instruction instruction) {
    switch (instruction.type()) {
      case OUTPUT:
        PortNumber port = ((OutputInstruction) instruction).port();
        return FACTORY
            .actions()
            .output(OpenFlow13.port(port), port.equals(PortNumber.CONTROLLER) ? WHOLE_PACKET : 0);
      case GROUP:
        return FACTORY.actions().group(OFGroup.of(((GroupInstruction) instruction).groupId().id()));
      case QUEUE:
        return FACTORY.actions().setQueue(((SetQueueInstruction) instruction).queueId());
      case L2MODIFICATION:
        return layer2((L2ModificationInstruction) instruction);
      case L3MODIFICATION:
        return layer3((L3ModificationInstruction) instruction);
      default:
        throw OpenFlow13.untranslated(instruction);
    }
  }

  private static OFAction layer2(L2ModificationInstruction change) {
    OFOxms fields = FACTORY.oxms();
    switch (change.subtype()) {
      case ETH_SRC:
        return set(fields.ethSrc(OpenFlow13.mac(((ModEtherInstruction) change).mac())));
      case ETH_DST:
        return set(fields.ethDst(OpenFlow13.mac(((ModEtherInstruction) change).mac())));
      case MPLS_PUSH:
        return FACTORY
            .actions()
            .pushMpls(OpenFlow13.ethType(((ModMplsHeaderInstruction) change).ethernetType()));
      case MPLS_POP:
        return FACTORY
            .actions()
            .popMpls(OpenFlow13.ethType(((ModMplsHeaderInstruction) change).ethernetType()));
      case MPLS_LABEL:
        return set(fields.mplsLabel(U32.of(((ModMplsLabelInstruction) change).label().toInt())));
      case MPLS_BOS:
        return set(fields.mplsBos(OFBooleanValue.of(((ModMplsBosInstruction) change).mplsBos())));
      case DEC_MPLS_TTL:
        return FACTORY.actions().decMplsTtl();
      default:
        throw OpenFlow13.untranslated(change);
    }
  }

  private static OFAction layer3(L3ModificationInstruction change) {
    switch (change.subtype()) {
      case IPV4_SRC:
        return set(
            FACTORY.oxms().ipv4Src(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
      case IPV4_DST:
        return set(
            FACTORY.oxms().ipv4Dst(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
      case ARP_OP:
        return set(FACTORY.oxms().arpOp(ArpOpcode.of((int) ((ModArpOpInstruction) change).op())));
      case ARP_SHA:
        return set(FACTORY.oxms().arpSha(OpenFlow13.mac(((ModArpEthInstruction) change).mac())));
      case ARP_THA:
        return set(FACTORY.oxms().arpTha(OpenFlow13.mac(((ModArpEthInstruction) change).mac())));
      case ARP_SPA:
        return set(
            FACTORY.oxms().arpSpa(IPv4Address.of(((ModArpIPInstruction) change).ip().toOctets())));
      case ARP_TPA:
        return set(
            FACTORY.oxms().arpTpa(IPv4Address.of(((ModArpIPInstruction) change).ip().toOctets())));
      case DEC_TTL:
        return FACTORY.actions().decNwTtl();
      case TTL_IN:
        return FACTORY.actions().copyTtlIn();
      case TTL_OUT:
        return FACTORY.actions().copyTtlOut();
      default:
        throw OpenFlow13.untranslated(change);
    }
  }

  private static OFAction set(OFOxm<?> field) {
    return FACTORY.actions().setField(field);
  }

  private static TrafficTreatment.Builder add(TrafficTreatment.Builder treatment, OFAction action) {
    switch (action.getType()) {
      case OUTPUT:
        return treatment.setOutput(OpenFlow13.portNumber(((OFActionOutput) action).getPort()));
      case GROUP:
        return treatment.group(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
      case SET_QUEUE:
        return treatment.setQueue(((OFActionSetQueue) action).getQueueId());
      case PUSH_MPLS:
        return treatment.pushMpls();
      case POP_MPLS:
        return treatment.popMpls(new EthType(((OFActionPopMpls) action).getEthertype().getValue()));
      case DEC_MPLS_TTL:
        return treatment.decMplsTtl();
      case DEC_NW_TTL:
        return treatment.decNwTtl();
      case COPY_TTL_IN:
        return treatment.copyTtlIn();
      case COPY_TTL_OUT:
        return treatment.copyTtlOut();
      case SET_FIELD:
        return addSetField(treatment, ((OFActionSetField) action).getField());
      default:
        return leaveOut(treatment, action);
    }
  }

  private static TrafficTreatment.Builder addSetField(
      TrafficTreatment.Builder treatment, OFOxm<?> field) {
    switch (field.getMatchField().id) {
      case ETH_SRC:
        return treatment.setEthSrc(MacAddress.valueOf(((OFOxmEthSrc) field).getValue().getLong()));
      case ETH_DST:
        return treatment.setEthDst(MacAddress.valueOf(((OFOxmEthDst) field).getValue().getLong()));
      case MPLS_LABEL:
        return treatment.setMpls(MplsLabel.mplsLabel(((OFOxmMplsLabel) field).getValue().getRaw()));
      case MPLS_BOS:
        return treatment.setMplsBos(((OFOxmMplsBos) field).getValue().getValue());
      case IPV4_SRC:
        return treatment.setIpSrc(Ip4Address.valueOf(((OFOxmIpv4Src) field).getValue().getInt()));
      case IPV4_DST:
        return treatment.setIpDst(Ip4Address.valueOf(((OFOxmIpv4Dst) field).getValue().getInt()));
      case ARP_OP:
        return treatment.setArpOp((short) ((OFOxmArpOp) field).getValue().getOpcode());
      case ARP_SHA:
        return treatment.setArpSha(MacAddress.valueOf(((OFOxmArpSha) field).getValue().getLong()));
      case ARP_THA:
        return treatment.setArpTha(MacAddress.valueOf(((OFOxmArpTha) field).getValue().getLong()));
      case ARP_SPA:
        return treatment.setArpSpa(Ip4Address.valueOf(((OFOxmArpSpa) field).getValue().getInt()));
      case ARP_TPA:
        return treatment.setArpTpa(Ip4Address.valueOf(((OFOxmArpTpa) field).getValue().getInt()));
      default:
        return leaveOut(treatment, field);
    }
  }

  private static TrafficTreatment.Builder leaveOut(
      TrafficTreatment.Builder treatment, Object action) {
    log.warn("A switch applies {}, which the sandbox does not translate", action);
    return treatment;
  }
}

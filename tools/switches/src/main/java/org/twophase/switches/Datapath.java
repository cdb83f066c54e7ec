package org.twophase.switches;

import static org.twophase.switches.Messages.FACTORY;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowDelete;
import org.projectfloodlight.openflow.protocol.OFFlowDeleteStrict;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFGroupAdd;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupModify;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketInReason;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortMod;
import org.projectfloodlight.openflow.protocol.OFPortModFailedCode;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.DatapathId;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** One switch from power on to power off: its ports, rules and groups, and what changes them. */
final class Datapath {
  private final DatapathId dpid;
  private final Consumer<OFMessage> controllers;
  private final Map<OFPort, Port> ports = new TreeMap<>();
  private final FlowTables tables = new FlowTables();
  private final GroupTable groups = new GroupTable();
  private boolean full;

  /** What the switch has to say unasked goes to {@code controllers}. */
  Datapath(DatapathId dpid, Consumer<OFMessage> controllers) {
    this.dpid = dpid;
    this.controllers = controllers;
  }

  DatapathId dpid() {
    return dpid;
  }

  Collection<Port> ports() {
    return ports.values();
  }

  FlowTables tables() {
    return tables;
  }

  GroupTable groups() {
    return groups;
  }

  void addPort(OFPort number, Consumer<Frame> farEnd) {
    ports.put(number, new Port(new Wiring.End(dpid, number), farEnd));
  }

  void setFull(boolean full) {
    this.full = full;
  }

  void setCarrier(OFPort number, boolean carrier) {
    update(Objects.requireNonNull(ports.get(number)), port -> port.setCarrier(carrier));
  }

  void setLoad(OFPort number, double inMbps, double outMbps) {
    Objects.requireNonNull(ports.get(number)).setLoad(inMbps, outMbps);
  }

  /** Loses all that controllers have set, as at a loss of power. */
  void wipe() {
    tables.all().clear();
    groups.delete(OFGroup.ALL);
    ports().forEach(Port::reset);
  }

  /** A frame goes to the controller if its rule in table 0 says so, and nowhere else. */
  void receive(OFPort number, Frame frame) {
    if (Objects.requireNonNull(ports.get(number)).admit(frame)) {
      tables
          .lookUp(number, frame)
          .filter(rule -> outputs(rule.actions()).anyMatch(OFPort.CONTROLLER::equals))
          .ifPresent(rule -> controllers.accept(packetIn(rule, number, frame)));
    }
  }

  void change(OFFlowMod request) throws Refusal {
    if (request instanceof OFFlowDelete || request instanceof OFFlowDeleteStrict) {
      report(tables.delete(request), OFFlowRemovedReason.DELETE);
      return;
    }
    RuleCheck.check(request, groups);
    if (!(request instanceof OFFlowAdd)) {
      tables.modify(request);
    } else if (full) {
      throw new Refusal(OFFlowModFailedCode.TABLE_FULL);
    } else {
      tables.add(request);
    }
  }

  void change(OFGroupMod request) throws Refusal {
    if (request instanceof OFGroupAdd) {
      groups.add(request);
    } else if (request instanceof OFGroupModify) {
      groups.modify(request);
    } else {
      report(
          tables.deleteUsers(groups.delete(request.getGroup())), OFFlowRemovedReason.GROUP_DELETE);
    }
  }

  void change(OFPortMod request) throws Refusal {
    Port port = ports.get(request.getPortNo());
    if (port == null) {
      throw new Refusal(OFPortModFailedCode.BAD_PORT);
    }
    if (request.getMask().contains(OFPortConfig.PORT_DOWN)) {
      update(
          port,
          changed -> changed.setShutDown(request.getConfig().contains(OFPortConfig.PORT_DOWN)));
    }
  }

  void emit(OFPacketOut request) throws Refusal {
    if (request.getData().length < Frame.HEADER_BYTES) {
      throw new Refusal(OFBadRequestCode.BAD_PACKET);
    }
    Frame frame = new Frame(request.getData());
    outputs(request.getActions().stream())
        .forEach(
            output ->
                ports.forEach(
                    (number, port) -> {
                      // A frame leaves by the port that it came in on only when IN_PORT says so.
                      boolean leaves =
                          number.equals(request.getInPort())
                              ? output.equals(OFPort.IN_PORT)
                              : output.equals(number)
                                  || output.equals(OFPort.FLOOD)
                                  || output.equals(OFPort.ALL);
                      if (leaves) {
                        port.send(frame);
                      }
                    }));
  }

  private void update(Port port, Consumer<Port> change) {
    OFPortDesc before = port.description();
    change.accept(port);
    if (!port.description().equals(before)) {
      controllers.accept(
          FACTORY
              .buildPortStatus()
              .setReason(OFPortReason.MODIFY)
              .setDesc(port.description())
              .build());
    }
  }

  private void report(List<Rule> deleted, OFFlowRemovedReason reason) {
    deleted.forEach(rule -> rule.removal(reason).ifPresent(controllers));
  }

  private static Stream<OFPort> outputs(Stream<OFAction> actions) {
    return actions
        .filter(OFActionOutput.class::isInstance)
        .map(action -> ((OFActionOutput) action).getPort());
  }

  private static OFMessage packetIn(Rule rule, OFPort port, Frame frame) {
    return FACTORY
        .buildPacketIn()
        .setBufferId(OFBufferId.NO_BUFFER)
        .setReason(OFPacketInReason.ACTION)
        .setTableId(rule.definition().getTableId())
        .setCookie(rule.definition().getCookie())
        .setMatch(FACTORY.buildMatch().setExact(MatchField.IN_PORT, port).build())
        .setTotalLen(frame.bytes().length)
        .setData(frame.bytes())
        .build();
  }
}

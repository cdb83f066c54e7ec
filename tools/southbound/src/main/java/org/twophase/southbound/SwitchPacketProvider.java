package org.twophase.southbound;

import static org.twophase.southbound.OpenFlow13.FACTORY;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketProvider;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowPacketContext;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.PacketListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;

/**
 * Carries packets between switches and ONOS. As in stock ONOS, only the outputs of a packet's
 * treatment count: it cannot be rewritten, labelled or sent to a group on its way out.
 */
@Component(
    immediate = true,
    service = {})
public final class SwitchPacketProvider extends AbstractProvider implements PacketProvider {
  private static final int LISTENER_PRIORITY = 20;

  @Reference PacketProviderRegistry registry;
  @Reference OpenFlowController controller;

  private final PacketListener packets = this::received;
  private PacketProviderService core;

  public SwitchPacketProvider() {
    super(OpenFlow13.PROVIDER);
  }

  @Activate
  void activate() {
    core = registry.register(this);
    controller.addPacketListener(LISTENER_PRIORITY, packets);
  }

  @Deactivate
  void deactivate() {
    controller.removePacketListener(packets);
    registry.unregister(this);
  }

  @Override
  public void emit(OutboundPacket packet) {
    OpenFlowSwitch device = controller.getSwitch(OpenFlow13.dpid(packet.sendThrough()));
    if (device == null) {
      return;
    }
    OFPort from = packet.inPort() == null ? OFPort.CONTROLLER : OpenFlow13.port(packet.inPort());
    outputs(packet.treatment())
        .forEach(
            to ->
                device.sendMsg(
                    FACTORY
                        .buildPacketOut()
                        .setBufferId(OFBufferId.NO_BUFFER)
                        .setInPort(from)
                        .setActions(List.of(FACTORY.actions().output(to, 0)))
                        .setData(packet.data().array())
                        .build()));
  }

  private void received(OpenFlowPacketContext packetIn) {
    DeviceId device = OpenFlow13.deviceId(packetIn.dpid());
    InboundPacket in =
        new DefaultInboundPacket(
            new ConnectPoint(device, PortNumber.portNumber(packetIn.inPort())),
            packetIn.parsed(),
            ByteBuffer.wrap(packetIn.unparsed()),
            packetIn.cookie());
    OutboundPacket out =
        new DefaultOutboundPacket(device, null, ByteBuffer.wrap(packetIn.unparsed()));
    core.processPacket(
        new DefaultPacketContext(System.currentTimeMillis(), in, out, packetIn.isHandled()) {
          @Override
          public void send() {
            if (!block()) {
              outputs(treatmentBuilder().build()).findFirst().ifPresent(packetIn::build);
              packetIn.send();
            }
          }
        });
  }

  private static Stream<OFPort> outputs(TrafficTreatment treatment) {
    return treatment.allInstructions().stream()
        .filter(OutputInstruction.class::isInstance)
        .map(output -> OpenFlow13.port(((OutputInstruction) output).port()));
  }
}

package org.twophase.southbound;

import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;

/** Has every switch send ONOS the frames of one type, and shows a provider all that arrive. */
final class Intercept implements AutoCloseable {
  private final PacketService packets;
  private final ApplicationId app;
  private final TrafficSelector selector;
  private final PacketProcessor processor;

  /**
   * Starts it. Processors of lower rank see a packet first, and all before any app that forwards.
   */
  Intercept(
      PacketService packets,
      CoreService apps,
      short etherType,
      int rank,
      PacketProcessor processor) {
    this.packets = packets;
    this.app = apps.registerApplication(OpenFlow13.PROVIDER.id());
    this.selector = DefaultTrafficSelector.builder().matchEthType(etherType).build();
    this.processor = processor;
    packets.addProcessor(processor, PacketProcessor.advisor(rank));
    packets.requestPackets(selector, PacketPriority.CONTROL, app);
  }

  @Override
  public void close() {
    packets.cancelPackets(selector, PacketPriority.CONTROL, app);
    packets.removeProcessor(processor);
  }
}

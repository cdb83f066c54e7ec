package org.twophase.switches;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.projectfloodlight.openflow.types.ArpOpcode;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.MacAddress;

/** A host that speaks only ARP (RFC 826). */
record Host(MacAddress mac, IPv4Address address, IPv4Address gateway) {
  private static final int MIN_FRAME_BYTES = 60;
  private static final int OPERATION_OFFSET = 20;
  private static final int SENDER_MAC_OFFSET = 22;
  private static final int SENDER_ADDRESS_OFFSET = 28;
  private static final int TARGET_ADDRESS_OFFSET = 38;

  /** A request for its gateway, from which a controller learns of it. */
  Frame announcement() {
    return arp(MacAddress.BROADCAST, ArpOpcode.REQUEST, MacAddress.NONE, gateway);
  }

  /** Its reply, if the frame asks for its address. */
  Optional<Frame> answer(Frame frame) {
    ByteBuffer bytes = frame.buffer();
    if (!frame.type().equals(EthType.ARP)
        || bytes.limit() < TARGET_ADDRESS_OFFSET + Integer.BYTES
        || bytes.getShort(OPERATION_OFFSET) != ArpOpcode.REQUEST.getOpcode()
        || bytes.getInt(TARGET_ADDRESS_OFFSET) != address.getInt()) {
      return Optional.empty();
    }
    MacAddress asker = frame.macAt(SENDER_MAC_OFFSET);
    return Optional.of(
        arp(asker, ArpOpcode.REPLY, asker, IPv4Address.of(bytes.getInt(SENDER_ADDRESS_OFFSET))));
  }

  private Frame arp(MacAddress to, ArpOpcode operation, MacAddress targetMac, IPv4Address target) {
    ByteBuffer bytes = ByteBuffer.allocate(MIN_FRAME_BYTES);
    bytes.put(to.getBytes()).put(mac.getBytes()).putShort((short) EthType.ARP.getValue());
    // The kinds of address, Ethernet and IPv4, and their lengths.
    bytes.putShort((short) 1).putShort((short) EthType.IPv4.getValue()).put((byte) 6).put((byte) 4);
    bytes.putShort((short) operation.getOpcode());
    bytes.put(mac.getBytes()).put(address.getBytes());
    bytes.put(targetMac.getBytes()).put(target.getBytes());
    return new Frame(bytes.array());
  }
}

package org.twophase.switches;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.MacAddress;

/** An Ethernet frame. */
final class Frame {
  static final int HEADER_BYTES = 14;
  private static final int MAC_BYTES = 6;

  private final byte[] bytes;

  Frame(byte[] bytes) {
    this.bytes = bytes;
  }

  byte[] bytes() {
    return bytes;
  }

  ByteBuffer buffer() {
    return ByteBuffer.wrap(bytes);
  }

  MacAddress destination() {
    return macAt(0);
  }

  MacAddress source() {
    return macAt(MAC_BYTES);
  }

  EthType type() {
    return EthType.of(Short.toUnsignedInt(buffer().getShort(2 * MAC_BYTES)));
  }

  MacAddress macAt(int offset) {
    return MacAddress.of(Arrays.copyOfRange(bytes, offset, offset + MAC_BYTES));
  }
}

package org.twophase.southbound;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import org.onosproject.net.DeviceId;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** Sends messages through their bytes, as a connection would. */
final class Wire {
  static final DeviceId DEVICE = DeviceId.deviceId("of:0000000000000001");

  private Wire() {}

  static byte[] bytes(OFMessage message) {
    ByteBuf buffer = Unpooled.buffer();
    message.writeTo(buffer);
    return ByteBufUtil.getBytes(buffer);
  }

  static <M extends OFMessage> M carry(OFMessage message, Class<M> kind) {
    try {
      return kind.cast(
          OFFactories.getGenericReader().readFrom(Unpooled.wrappedBuffer(bytes(message))));
    } catch (OFParseError e) {
      throw new AssertionError(e);
    }
  }
}

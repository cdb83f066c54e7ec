package org.twophase.switches;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFObject;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** The form of OpenFlow 1.3 messages on the wire. */
final class Messages {
  static final OFFactory FACTORY = OFFactories.getFactory(OFVersion.OF_13);
  static final int LENGTH_OFFSET = 2;
  static final int XID_OFFSET = 4;
  static final int MAX_BYTES = 0xffff;
  private static final int MULTIPART_HEADER_BYTES = 16;

  private Messages() {}

  /** Spreads a reply's entries over as many messages as they need. */
  static <E extends OFObject> List<OFMessage> multipart(
      long xid, List<E> entries, Function<List<E>, OFStatsReply.Builder> reply) {
    List<OFMessage> parts = new ArrayList<>();
    ByteBuf measured = Unpooled.buffer();
    int first = 0;
    int bytes = MULTIPART_HEADER_BYTES;
    for (int i = 0; i < entries.size(); i++) {
      entries.get(i).writeTo(measured.clear());
      if (bytes + measured.readableBytes() > MAX_BYTES) {
        parts.add(
            reply
                .apply(entries.subList(first, i))
                .setXid(xid)
                .setFlags(Set.of(OFStatsReplyFlags.REPLY_MORE))
                .build());
        first = i;
        bytes = MULTIPART_HEADER_BYTES;
      }
      bytes += measured.readableBytes();
    }
    parts.add(reply.apply(entries.subList(first, entries.size())).setXid(xid).build());
    return parts;
  }
}

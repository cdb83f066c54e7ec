package org.twophase.switches;

import static org.twophase.switches.Messages.FACTORY;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** A controller's end of a connection from a switch. */
final class Connection implements AutoCloseable {
  private final Socket socket;
  private final DataInputStream in;

  Connection(Socket socket) throws IOException {
    this.socket = socket;
    this.in = new DataInputStream(socket.getInputStream());
    socket.setSoTimeout(20_000);
    socket.setTcpNoDelay(true);
  }

  /** Sends requests and a barrier, and returns all that the switch says before it answers that. */
  List<OFMessage> ask(OFMessage... requests) throws IOException {
    ByteBuf bytes = Unpooled.buffer();
    Stream.of(requests).forEach(request -> request.writeTo(bytes));
    FACTORY.buildBarrierRequest().build().writeTo(bytes);
    socket.getOutputStream().write(ByteBufUtil.getBytes(bytes));
    List<OFMessage> heard = new ArrayList<>();
    for (OFMessage next = next(); !(next instanceof OFBarrierReply); next = next()) {
      heard.add(next);
    }
    return heard;
  }

  <M extends OFMessage> List<M> ask(Class<M> kind, OFMessage... requests) throws IOException {
    return ask(requests).stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  OFMessage next() throws IOException {
    int start = in.readInt();
    ByteBuf bytes =
        Unpooled.buffer().writeInt(start).writeBytes(in.readNBytes((start & 0xffff) - 4));
    try {
      return OFFactories.getGenericReader().readFrom(bytes);
    } catch (OFParseError e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

package org.twophase.switches;

import static org.twophase.switches.Messages.FACTORY;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortMod;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFSetConfig;
import org.projectfloodlight.openflow.protocol.OFStatsRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection from a switch to a controller. */
final class Session extends SimpleChannelInboundHandler<ByteBuf> {
  private static final Logger log = LoggerFactory.getLogger(Session.class);

  private final Channel channel;
  private final Datapath datapath;
  private final Roles roles;
  private int missSendLength = Messages.MAX_BYTES;

  /** While it is connected, it has one of the switch's {@code roles}. */
  Session(Channel channel, Datapath datapath, Roles roles) {
    this.channel = channel;
    this.datapath = datapath;
    this.roles = roles;
  }

  /** Sends news that was not asked for. A slave hears only of ports. */
  void tell(OFMessage news) {
    if (!isSlave() || news instanceof OFPortStatus) {
      send(news);
    }
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    roles.join(this);
    send(FACTORY.buildHello().build());
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    roles.leave(this);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf request) {
    try {
      handle(parse(request));
    } catch (Refusal refusal) {
      send(refusal.answering(request));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException)) {
      log.warn("Switch {} drops its connection", datapath.dpid(), cause);
    }
    ChannelFuture unused = context.close();
  }

  private static OFMessage parse(ByteBuf request) throws Refusal {
    try {
      return OFFactories.getGenericReader().readFrom(request);
    } catch (OFParseError | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Refusal(OFBadRequestCode.BAD_TYPE);
    }
  }

  private void handle(OFMessage request) throws Refusal {
    long xid = request.getXid();
    switch (request.getType()) {
      case HELLO, ECHO_REPLY, ERROR -> {}
      case ECHO_REQUEST ->
          send(
              FACTORY
                  .buildEchoReply()
                  .setXid(xid)
                  .setData(((OFEchoRequest) request).getData())
                  .build());
      case FEATURES_REQUEST -> send(Reports.features(datapath, xid));
      case SET_CONFIG -> missSendLength = ((OFSetConfig) request).getMissSendLen();
      case GET_CONFIG_REQUEST ->
          send(FACTORY.buildGetConfigReply().setXid(xid).setMissSendLen(missSendLength).build());
      case BARRIER_REQUEST -> send(FACTORY.buildBarrierReply().setXid(xid).build());
      case STATS_REQUEST ->
          Reports.answer(datapath, (OFStatsRequest<?>) request).forEach(this::send);
      case ROLE_REQUEST -> send(roles.change(this, (OFRoleRequest) request));
      case FLOW_MOD -> writable().change((OFFlowMod) request);
      case GROUP_MOD -> writable().change((OFGroupMod) request);
      case PORT_MOD -> writable().change((OFPortMod) request);
      case PACKET_OUT -> writable().emit((OFPacketOut) request);
      default -> throw new Refusal(OFBadRequestCode.BAD_TYPE);
    }
  }

  private Datapath writable() throws Refusal {
    if (isSlave()) {
      throw new Refusal(OFBadRequestCode.IS_SLAVE);
    }
    return datapath;
  }

  private boolean isSlave() {
    return roles.of(this) == OFControllerRole.ROLE_SLAVE;
  }

  private void send(OFMessage message) {
    ByteBuf bytes = channel.alloc().heapBuffer();
    message.writeTo(bytes);
    ChannelFuture unused = channel.writeAndFlush(bytes, channel.voidPromise());
  }
}

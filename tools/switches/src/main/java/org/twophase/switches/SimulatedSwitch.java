package org.twophase.switches;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.projectfloodlight.openflow.types.DatapathId;

/** A switch with a power button. While it is on, it keeps calling each of its controllers. */
final class SimulatedSwitch {
  private final EventLoopGroup thread;
  private final List<InetSocketAddress> controllers;
  private final Roles roles = new Roles();
  private final Map<InetSocketAddress, Channel> calls = new HashMap<>();
  private final Datapath datapath;
  private boolean on = true;

  SimulatedSwitch(DatapathId dpid, EventLoopGroup thread, List<InetSocketAddress> controllers) {
    this.thread = thread;
    this.controllers = controllers;
    this.datapath =
        new Datapath(dpid, news -> roles.sessions().forEach(session -> session.tell(news)));
  }

  Datapath datapath() {
    return datapath;
  }

  boolean isOn() {
    return on;
  }

  void setOn(boolean on) {
    this.on = on;
    if (!on) {
      calls
          .values()
          .forEach(
              call -> {
                ChannelFuture unused = call.close();
              });
      datapath.wipe();
      roles.reset();
    }
  }

  /** Calls those controllers that it is neither connected nor connecting to. */
  void call() {
    calls.values().removeIf(call -> !call.isOpen());
    if (on) {
      controllers.forEach(controller -> calls.computeIfAbsent(controller, this::dial));
    }
  }

  private Channel dial(InetSocketAddress controller) {
    ChannelInitializer<Channel> openFlow =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel channel) {
            // A message's length counts its whole header, the length field included.
            int counted = Messages.LENGTH_OFFSET + Short.BYTES;
            channel
                .pipeline()
                .addLast(
                    new LengthFieldBasedFrameDecoder(
                        Messages.MAX_BYTES, Messages.LENGTH_OFFSET, Short.BYTES, -counted, 0))
                .addLast(new Session(channel, datapath, roles));
          }
        };
    return new Bootstrap()
        .group(thread)
        .channel(NioSocketChannel.class)
        .handler(openFlow)
        .connect(controller)
        .channel();
  }
}

package org.twophase.switches;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.net.InetAddresses;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.codec.string.StringDecoder;
import io.netty.handler.codec.string.StringEncoder;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.twophase.switches.OpticalWiring.Patch;

/**
 * The ROADMs and fibres under a {@link SimulatedNetwork}, whose rules for callers hold here too. A
 * switch's port towards a ROADM is up while it exchanges light with that of a switch that is on.
 */
public final class SimulatedRoadms {
  private static final int MAX_REQUEST_BYTES = 4096;

  private final OpticalLayer layer;
  private final EventLoopGroup thread;
  private final Function<Wiring.End, SimulatedSwitch> switchAt;
  private final Supplier<Integer> managementPort = Suppliers.memoize(this::listen);

  SimulatedRoadms(
      OpticalWiring wiring, EventLoopGroup thread, Function<Wiring.End, SimulatedSwitch> switchAt) {
    this.layer = new OpticalLayer(wiring);
    this.thread = thread;
    this.switchAt = switchAt;
    for (Patch patch : wiring.patches()) {
      datapath(patch.router())
          .addPort(
              patch.router().port(),
              frame ->
                  layer.partner(patch).ifPresent(far -> datapath(far).receive(far.port(), frame)));
    }
    updateCarriers();
  }

  /** The TCP port on loopback at which a controller manages them. The first call opens it. */
  public int managementPort() {
    return managementPort.get();
  }

  /** Has a ROADM refuse every new cross-connect, or stop doing so. */
  public void refuseRules(String name, boolean refuse) {
    change(() -> layer.roadm(name).setRefusing(refuse));
  }

  /** What every ROADM holds at this moment, by its name. */
  public Map<String, Set<CrossConnect>> tables() {
    Map<String, Set<CrossConnect>> tables = new LinkedHashMap<>();
    change(
        () ->
            layer
                .wiring()
                .roadms()
                .forEach(name -> tables.put(name, Set.copyOf(layer.roadm(name).table().keySet()))));
    return tables;
  }

  OpticalLayer layer() {
    return layer;
  }

  void updateCarriers() {
    for (Patch patch : layer.wiring().patches()) {
      boolean lit =
          switchAt.apply(patch.router()).isOn()
              && layer.partner(patch).map(switchAt).filter(SimulatedSwitch::isOn).isPresent();
      datapath(patch.router()).setCarrier(patch.router().port(), lit);
    }
  }

  private void change(Runnable change) {
    thread
        .submit(
            () -> {
              change.run();
              updateCarriers();
            })
        .syncUninterruptibly();
  }

  private int listen() {
    ChannelInitializer<Channel> lines =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel channel) {
            channel
                .pipeline()
                .addLast(
                    new LineBasedFrameDecoder(MAX_REQUEST_BYTES),
                    new StringDecoder(UTF_8),
                    new StringEncoder(UTF_8),
                    new Management(layer, SimulatedRoadms.this::updateCarriers));
          }
        };
    Channel server =
        new ServerBootstrap()
            .group(thread)
            .channel(NioServerSocketChannel.class)
            .childHandler(lines)
            .bind(InetAddresses.forString("127.0.0.1"), 0)
            .syncUninterruptibly()
            .channel();
    return ((InetSocketAddress) server.localAddress()).getPort();
  }

  private Datapath datapath(Wiring.End end) {
    return switchAt.apply(end).datapath();
  }
}

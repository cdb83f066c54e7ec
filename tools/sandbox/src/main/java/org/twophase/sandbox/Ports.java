package org.twophase.sandbox;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The loopback ports of one ONOS node. */
public record Ports(int shell, int rest, int openFlow, int atomix) {
  static final String LOOPBACK = "127.0.0.1";

  /** Has the system pick four that are free, so that sandboxes can run side by side. */
  static Ports free() throws IOException {
    try (ServerSocket shell = reserve();
        ServerSocket rest = reserve();
        ServerSocket openFlow = reserve();
        ServerSocket atomix = reserve()) {
      return new Ports(
          shell.getLocalPort(),
          rest.getLocalPort(),
          openFlow.getLocalPort(),
          atomix.getLocalPort());
    }
  }

  /** Where switches connect. */
  public InetSocketAddress controller() {
    return loopback(openFlow);
  }

  static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddresses.forString(LOOPBACK), port);
  }

  private static ServerSocket reserve() throws IOException {
    ServerSocket socket = new ServerSocket();
    socket.bind(loopback(0));
    return socket;
  }
}

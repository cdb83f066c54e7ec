package org.twophase.sandbox;

import com.google.common.io.Closer;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The loopback ports of one ONOS node. */
public record Ports(int shell, int rest, int openFlow, int atomix) {
  static final String LOOPBACK = "127.0.0.1";
  static final int PER_NODE = 4;

  /** Has the system pick that many that are free, so that sandboxes can run side by side. */
  static List<Integer> free(int count) throws IOException {
    try (Closer reserved = Closer.create()) {
      List<Integer> ports = new ArrayList<>();
      while (ports.size() < count) {
        ServerSocket socket = reserved.register(new ServerSocket());
        socket.bind(loopback(0));
        ports.add(socket.getLocalPort());
      }
      return ports;
    }
  }

  /** Takes the next {@link #PER_NODE}. */
  static Ports take(Iterator<Integer> free) {
    return new Ports(free.next(), free.next(), free.next(), free.next());
  }

  /** Where switches connect. */
  public InetSocketAddress controller() {
    return loopback(openFlow);
  }

  static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddresses.forString(LOOPBACK), port);
  }
}

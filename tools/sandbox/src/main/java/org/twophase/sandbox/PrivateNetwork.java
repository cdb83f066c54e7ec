package org.twophase.sandbox;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * A Linux network namespace with nothing in it but loopback. It needs root, iproute2 and socat.
 * Every process started here ends when its input closes, and so with this program.
 */
final class PrivateNetwork implements Closeable {
  private final Process holder;
  private final List<ServerSocket> doors = new ArrayList<>();

  PrivateNetwork() throws IOException {
    holder =
        new ProcessBuilder("unshare", "--net", "sh", "-c", "ip link set lo up && echo && exec cat")
            .redirectError(Redirect.INHERIT)
            .start();
    if (holder.getInputStream().read() < 0) {
      throw new SandboxException(
          "cannot make a network namespace; run as root, and in a container with CAP_SYS_ADMIN and"
              + " CAP_NET_ADMIN");
    }
  }

  /** Changes a command so that it runs inside. */
  ProcessBuilder enter(ProcessBuilder command) {
    List<String> words =
        new ArrayList<>(List.of("nsenter", "--net", "--target", "" + holder.pid()));
    words.addAll(command.command());
    return command.command(words);
  }

  /** Passes connections to a loopback port outside on to the same port inside. */
  void forward(int port) throws IOException {
    ServerSocket door = new ServerSocket();
    doors.add(door);
    door.bind(Ports.loopback(port));
    inBackground(
        () -> {
          while (!door.isClosed()) {
            Socket client = door.accept();
            inBackground(() -> relay(client, port));
          }
        });
  }

  @Override
  public void close() throws IOException {
    holder.destroyForcibly();
    for (ServerSocket door : doors) {
      door.close();
    }
  }

  private void relay(Socket client, int port) throws IOException {
    try (client) {
      Process inside =
          enter(new ProcessBuilder("socat", "-", "TCP:" + Ports.LOOPBACK + ":" + port))
              .redirectError(Redirect.DISCARD)
              .start();
      inBackground(() -> pump(client.getInputStream(), inside.getOutputStream()));
      pump(inside.getInputStream(), client.getOutputStream());
    }
  }

  private static void pump(InputStream from, OutputStream to) throws IOException {
    try (to) {
      byte[] buffer = new byte[1 << 16];
      for (int length = from.read(buffer); length >= 0; length = from.read(buffer)) {
        to.write(buffer, 0, length);
        to.flush();
      }
    }
  }

  private static void inBackground(Transfer transfer) {
    Thread thread =
        new Thread(
            () -> {
              try {
                transfer.run();
              } catch (IOException closed) {
                // One end has gone, and the other sees its connection close.
              }
            },
            "sandbox-forward");
    thread.setDaemon(true);
    thread.start();
  }

  private interface Transfer {
    void run() throws IOException;
  }
}

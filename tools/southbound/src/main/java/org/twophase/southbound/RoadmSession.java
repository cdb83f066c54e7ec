package org.twophase.southbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.InetAddresses;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;

/** Puts requests to the simulated ROADMs, a line of JSON each, and calls again after a break. */
final class RoadmSession implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int TIMEOUT_MILLIS = 10_000;

  private final int port;
  private @Nullable BufferedReader answers;
  private Socket socket = new Socket();

  RoadmSession(int port) {
    this.port = port;
  }

  JsonNode equipment() throws IOException {
    return ask(JSON.createObjectNode().put("request", "equipment")).path("roadms");
  }

  JsonNode table(DeviceId roadm) throws IOException {
    return ask("table", roadm, JSON.createObjectNode()).path("crossConnects");
  }

  /** The answer has an {@code error} if the ROADM refuses. */
  JsonNode ask(String request, DeviceId roadm, ObjectNode arguments) throws IOException {
    return ask(arguments.put("request", request).put("roadm", RoadmDescriptions.number(roadm)));
  }

  private synchronized JsonNode ask(ObjectNode request) throws IOException {
    try {
      if (answers == null) {
        socket = new Socket(InetAddresses.forString("127.0.0.1"), port);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      }
      socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
      String line = answers.readLine();
      if (line == null) {
        throw new EOFException("the ROADMs have hung up");
      }
      return JSON.readTree(line);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    answers = null;
    socket.close();
  }
}

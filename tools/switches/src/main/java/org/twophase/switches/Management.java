package org.twophase.switches;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.twophase.switches.CrossConnect.Side;
import org.twophase.switches.OpticalWiring.End;
import org.twophase.switches.OpticalWiring.Fibre;
import org.twophase.switches.OpticalWiring.Patch;

/**
 * A controller's session with the ROADMs. Each line is a JSON request and gets a line in answer,
 * which is {@code error} alone if the request is refused. ROADMs go by number, from 1.
 *
 * <ul>
 *   <li>{@code equipment} gives {@code roadms}: each one's name and ports, and what those lead to.
 *   <li>{@code table} gives the {@code crossConnects} of a {@code roadm}.
 *   <li>{@code connect} and {@code disconnect} take a {@code roadm}, and a cross-connect as in the
 *       table: {@code in} and {@code out}, each a {@code port} and perhaps a {@code channel}, and a
 *       {@code label}.
 * </ul>
 */
final class Management extends SimpleChannelInboundHandler<String> {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final OpticalLayer layer;
  private final List<String> names;
  private final Runnable changed;

  Management(OpticalLayer layer, Runnable changed) {
    this.layer = layer;
    this.names = layer.wiring().roadms();
    this.changed = changed;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext session, String line) {
    ObjectNode answer = JSON.createObjectNode();
    try {
      serve(JSON.readTree(line), answer);
    } catch (JsonProcessingException | IllegalArgumentException e) {
      answer.removeAll().put("error", e.getMessage());
    }
    ChannelFuture unused = session.writeAndFlush(answer + "\n");
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext session, Throwable cause) {
    ChannelFuture unused = session.close();
  }

  private void serve(JsonNode request, ObjectNode answer) {
    switch (request.required("request").asText()) {
      case "equipment" -> equipment(answer.putArray("roadms"));
      case "table" -> table(roadm(request), answer.putArray("crossConnects"));
      case "connect" -> {
        roadm(request)
            .connect(crossConnect(request), request.path("label").asText())
            .ifPresentOrElse(refusal -> answer.put("error", refusal), changed);
      }
      case "disconnect" -> {
        roadm(request).disconnect(crossConnect(request));
        changed.run();
      }
      default -> throw new IllegalArgumentException("there is no such request");
    }
  }

  private void equipment(ArrayNode roadms) {
    names.forEach(name -> roadms.addObject().put("number", number(name)).put("name", name));
    for (Fibre fibre : layer.wiring().fibres()) {
      for (End end : List.of(fibre.from(), fibre.to())) {
        End far = fibre.beyond(end);
        ObjectNode port = port(roadms, end, fibre.channels()).put("up", !layer.isCut(fibre));
        port.putObject("fibre").put("roadm", number(far.roadm())).put("port", far.port());
        fibre
            .annotations()
            .fields()
            .forEachRemaining(each -> port.with("annotations").set(each.getKey(), each.getValue()));
      }
    }
    for (Patch patch : layer.wiring().patches()) {
      port(roadms, patch.addDrop(), layer.roadm(patch.addDrop().roadm()).tuningRange())
          .put("up", true)
          .putObject("router")
          .put("dpid", patch.router().dpid().getLong())
          .put("port", patch.router().port().getPortNumber());
    }
  }

  private ObjectNode port(ArrayNode roadms, End end, Set<Integer> channels) {
    ObjectNode roadm = (ObjectNode) roadms.get(number(end.roadm()) - 1);
    ObjectNode port = roadm.withArray("ports").addObject().put("number", end.port());
    channels.forEach(port.putArray("channels")::add);
    return port;
  }

  private static void table(Roadm roadm, ArrayNode table) {
    roadm
        .table()
        .forEach(
            (made, label) -> {
              ObjectNode entry = table.addObject().put("label", label);
              write(made.in(), entry.putObject("in"));
              write(made.out(), entry.putObject("out"));
            });
  }

  private static void write(Side side, ObjectNode json) {
    json.put("port", side.port());
    side.channel().ifPresent(channel -> json.put("channel", channel));
  }

  private static CrossConnect crossConnect(JsonNode request) {
    return new CrossConnect(side(request.required("in")), side(request.required("out")));
  }

  private static Side side(JsonNode json) {
    return new Side(
        json.required("port").asInt(),
        json.has("channel") ? OptionalInt.of(json.get("channel").asInt()) : OptionalInt.empty());
  }

  private Roadm roadm(JsonNode request) {
    int number = request.required("roadm").asInt();
    if (number < 1 || number > names.size()) {
      throw new IllegalArgumentException("there is no ROADM " + number);
    }
    return layer.roadm(names.get(number - 1));
  }

  private int number(String name) {
    return names.indexOf(name) + 1;
  }
}

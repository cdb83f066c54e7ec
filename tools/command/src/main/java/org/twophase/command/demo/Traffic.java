package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the lab saw of one stream of packets.
 *
 * @param overruns packets that were dropped because Open vSwitch did not read them in time
 * @param outageMillis null if some flow had not come back by the end
 */
record Traffic(
    int sent,
    int lost,
    int overruns,
    @Nullable Double outageMillis,
    double longestDelayMillis,
    int touched,
    int untouched,
    int untouchedMoved,
    List<Flow> flows) {
  /** A flow, with the routes of its first packet and, if that arrived, of its last. */
  record Flow(String from, String to, int port, Route before, @Nullable Route after) {
    List<Object> key() {
      return List.of(from, to, port);
    }
  }

  /** Links have the ids of the wiring file. */
  record Route(String intermediate, List<String> links) {}

  static Traffic from(JsonNode reply) {
    JsonNode outage = reply.get("outageMillis");
    return new Traffic(
        reply.get("sent").asInt(),
        reply.get("lost").asInt(),
        reply.get("overruns").asInt(),
        outage.isNull() ? null : outage.asDouble(),
        reply.get("longestDelayMillis").asDouble(),
        reply.get("touched").asInt(),
        reply.get("untouched").asInt(),
        reply.get("untouchedMoved").asInt(),
        Streams.stream(reply.get("flows")).map(Traffic::flow).toList());
  }

  private static Flow flow(JsonNode flow) {
    return new Flow(
        flow.get("from").asText(),
        flow.get("to").asText(),
        flow.get("port").asInt(),
        route(flow.get("before")),
        flow.hasNonNull("after") ? route(flow.get("after")) : null);
  }

  private static Route route(JsonNode route) {
    return new Route(
        route.get("intermediate").asText(),
        Streams.stream(route.get("links")).map(JsonNode::asText).toList());
  }
}

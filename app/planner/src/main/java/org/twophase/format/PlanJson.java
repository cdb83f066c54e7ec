package org.twophase.format;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.twophase.network.Arc;
import org.twophase.network.Path;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;
import org.twophase.plan.Tunnel;

/** A plan as JSON, with the version of its format. */
public final class PlanJson {
  private static final int VERSION = 1;
  private static final List<String> PLAN_KEYS =
      List.of("formatVersion", "throughput", "upperBound", "splitRatios", "tunnels");
  private static final List<String> TUNNEL_KEYS =
      List.of("phase", "from", "to", "share", "via", "links");

  private PlanJson() {}

  public static ObjectNode toJson(Plan plan) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("formatVersion", VERSION);
    json.put("throughput", plan.throughput()).put("upperBound", plan.upperBound());
    plan.splitRatios().forEach(json.putObject("splitRatios")::put);
    ArrayNode tunnels = json.putArray("tunnels");
    for (Tunnel tunnel : plan.tunnels()) {
      ObjectNode entry = tunnels.addObject().put("phase", tunnel.phase().number());
      entry.put("from", tunnel.from()).put("to", tunnel.to()).put("share", tunnel.share());
      tunnel.path().routers().forEach(entry.putArray("via")::add);
      tunnel.path().arcs().stream().map(Arc::link).forEach(entry.putArray("links")::add);
    }
    return json;
  }

  /**
   * Reads a plan, without verifying it.
   *
   * @throws BadInputException if the JSON is not a plan in a known version of the format
   * @throws BrokenPlanException if it is, but a path is broken or a share is negative
   */
  public static Plan fromJson(JsonNode json) {
    JsonFields plan = new JsonFields(json, "the plan");
    if (!plan.has("formatVersion")) {
      throw new BadInputException(
          "this is not a saved plan, as it has no \"formatVersion\"; save one with plan -o");
    }
    if (plan.number("formatVersion") != VERSION) {
      throw plan.fault(
          String.format(
              "has format version %s, and this twophase reads %s; upgrade it, or plan again",
              json.get("formatVersion"), VERSION));
    }
    plan.allowOnly(PLAN_KEYS);
    if (plan.number("throughput") <= 0) {
      throw plan.fault("claims no throughput above 0; plan again");
    }
    JsonFields ratios = plan.object("splitRatios");
    Map<String, Double> splitRatios = new LinkedHashMap<>();
    ratios.keys().forEach(router -> splitRatios.put(Names.checked(router), ratios.number(router)));
    List<Tunnel> tunnels = new ArrayList<>();
    for (JsonNode entry : plan.list("tunnels")) {
      tunnels.add(tunnel(entry, "tunnel " + (tunnels.size() + 1)));
    }
    Plan.Builder builder = Plan.builder().splitRatios(splitRatios).tunnels(tunnels);
    builder.throughput(plan.number("throughput")).upperBound(plan.number("upperBound"));
    try {
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw new BrokenPlanException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Tunnel tunnel(JsonNode json, String place) {
    JsonFields tunnel = new JsonFields(json, place);
    tunnel.allowOnly(TUNNEL_KEYS);
    double number = tunnel.number("phase");
    Phase phase =
        Arrays.stream(Phase.values())
            .filter(each -> each.number() == number)
            .findFirst()
            .orElseThrow(() -> tunnel.fault("has an unknown phase; give 1 or 2"));
    String from = tunnel.name("from");
    String to = tunnel.name("to");
    try {
      Path path = path(tunnel.names("via"), tunnel.names("links"));
      checkArgument(
          path.from().equals(from) && path.to().equals(to),
          "the path leads from %s to %s",
          path.from(),
          path.to());
      return Tunnel.of(phase, path, tunnel.number("share"));
    } catch (IllegalArgumentException e) {
      throw new BrokenPlanException(
          place + " from " + from + " to " + to + ": " + e.getMessage(), e);
    }
  }

  private static Path path(List<String> routers, List<String> links) {
    checkArgument(
        routers.size() == links.size() + 1,
        "the path is broken: %s links cannot join %s routers",
        links.size(),
        routers.size());
    return Path.of(
        IntStream.range(0, links.size())
            .mapToObj(i -> Arc.of(links.get(i), routers.get(i), routers.get(i + 1)))
            .collect(toImmutableList()));
  }
}

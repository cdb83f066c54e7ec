package org.twophase.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import org.twophase.solve.Method;
import org.twophase.solve.Protection;
import org.twophase.solve.SolveOptions;

/** Solve options as JSON: each under the name of its flag, and all optional. */
public final class SolveOptionsJson {
  private SolveOptionsJson() {}

  public static ObjectNode toJson(SolveOptions options) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("method", options.method().label());
    options.gap().ifPresent(gap -> json.put("gap", gap));
    json.put("protect", options.protection().toString());
    options.maxDetourHops().ifPresent(hops -> json.put("maxDetourHops", hops));
    if (!options.drained().isEmpty()) {
      options.drained().forEach(json.putArray("drained")::add);
    }
    return json.put("timeLimit", options.timeLimitSeconds());
  }

  /** Reads options, or throws a {@link BadInputException}. A missing node gives the defaults. */
  public static SolveOptions fromJson(JsonNode json) {
    if (json.isMissingNode()) {
      return SolveOptions.defaults();
    }
    JsonFields fields = new JsonFields(json, "planning");
    fields.allowOnly(List.of("method", "gap", "timeLimit", "protect", "maxDetourHops", "drained"));
    SolveOptions.Builder options = SolveOptions.builder();
    if (fields.has("method")) {
      String label = fields.name("method");
      options.method(
          Method.labelled(label)
              .orElseThrow(
                  () ->
                      fields.fault(
                          "has the method " + Names.quote(label) + "; use exact or approx")));
    }
    if (fields.has("gap")) {
      options.gap(fields.number("gap"));
    }
    if (fields.has("timeLimit")) {
      options.timeLimitSeconds(fields.number("timeLimit"));
    }
    if (fields.has("maxDetourHops")) {
      if (!json.get("maxDetourHops").isInt()) {
        throw fields.fault("needs a whole number for \"maxDetourHops\"");
      }
      options.maxDetourHops(json.get("maxDetourHops").asInt());
    }
    if (fields.has("drained")) {
      options.drained(ImmutableSet.copyOf(fields.names("drained")));
    }
    try {
      if (fields.has("protect")) {
        options.protection(Protection.parse(fields.name("protect")));
      }
      return options.build();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("planning: " + e.getMessage(), e);
    }
  }
}

package org.twophase.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import org.twophase.plan.Constraints;
import org.twophase.solve.Method;
import org.twophase.solve.Protection;
import org.twophase.solve.Ratios;
import org.twophase.solve.SolveOptions;

/** Solve options as JSON: each under the name of its flag, and all optional. */
public final class SolveOptionsJson {
  private static final List<String> KEYS =
      List.of(
          "method",
          "gap",
          "timeLimit",
          "ratios",
          "protect",
          "maxDetourHops",
          "drained",
          "maxDelay",
          "maxHops",
          "avoidLinks",
          "intermediates",
          "maxIntermediates",
          "maxCost");

  private SolveOptionsJson() {}

  public static ObjectNode toJson(SolveOptions options) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("method", options.method().label());
    options.gap().ifPresent(gap -> json.put("gap", gap));
    json.put("ratios", options.ratios().label()).put("protect", options.protection().toString());
    putConstraints(json, options.constraints());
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
    fields.allowOnly(KEYS);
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
      options.maxDetourHops(count(fields, "maxDetourHops"));
    }
    if (fields.has("drained")) {
      options.drained(ImmutableSet.copyOf(fields.names("drained")));
    }
    try {
      if (fields.has("protect")) {
        options.protection(Protection.parse(fields.name("protect")));
      }
      if (fields.has("ratios")) {
        options.ratios(Ratios.parse(fields.name("ratios")));
      }
      return options.constraints(constraints(fields)).build();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("planning: " + e.getMessage(), e);
    }
  }

  private static void putConstraints(ObjectNode json, Constraints constraints) {
    constraints.maxDelayMillis().ifPresent(millis -> json.put("maxDelay", millis));
    constraints.maxHops().ifPresent(hops -> json.put("maxHops", hops));
    if (!constraints.avoidLinks().isEmpty()) {
      constraints.avoidLinks().forEach(json.putArray("avoidLinks")::add);
    }
    constraints.intermediates().ifPresent(all -> all.forEach(json.putArray("intermediates")::add));
    constraints.maxIntermediates().ifPresent(count -> json.put("maxIntermediates", count));
    constraints.maxCost().ifPresent(cost -> json.put("maxCost", cost));
  }

  private static Constraints constraints(JsonFields fields) {
    Constraints.Builder constraints = Constraints.builder();
    if (fields.has("maxDelay")) {
      constraints.maxDelayMillis(fields.number("maxDelay"));
    }
    if (fields.has("maxHops")) {
      constraints.maxHops(count(fields, "maxHops"));
    }
    if (fields.has("avoidLinks")) {
      constraints.avoidLinks(ImmutableSet.copyOf(fields.names("avoidLinks")));
    }
    if (fields.has("intermediates")) {
      constraints.intermediates(ImmutableSet.copyOf(fields.names("intermediates")));
    }
    if (fields.has("maxIntermediates")) {
      constraints.maxIntermediates(count(fields, "maxIntermediates"));
    }
    if (fields.has("maxCost")) {
      constraints.maxCost(fields.number("maxCost"));
    }
    return constraints.build();
  }

  private static int count(JsonFields fields, String key) {
    double number = fields.number(key);
    if (number != (int) number) {
      throw fields.fault("needs a whole number for \"" + key + "\"");
    }
    return (int) number;
  }
}

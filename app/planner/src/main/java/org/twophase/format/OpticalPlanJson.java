package org.twophase.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import org.twophase.optical.Circuit;
import org.twophase.optical.OpticalPlan;

/** A plan of circuits as JSON, with the version of its format. */
public final class OpticalPlanJson {
  private static final int VERSION = 1;
  private static final List<String> PLAN_KEYS =
      List.of(
          "formatVersion",
          "unroundedThroughput",
          "unroundedBound",
          "circuitsBound",
          "circuits",
          "coveredSwitches",
          "network",
          "plan");
  private static final List<String> CIRCUIT_KEYS =
      List.of("id", "from", "fromPort", "to", "toPort", "via", "fibres", "channels");

  private OpticalPlanJson() {}

  public static ObjectNode toJson(OpticalPlan plan) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("formatVersion", VERSION);
    json.put("unroundedThroughput", plan.unroundedThroughput());
    json.put("unroundedBound", plan.unroundedBound()).put("circuitsBound", plan.circuitsBound());
    json.set("circuits", toJson(plan.circuits()));
    plan.coveredSwitches().forEach(json.putArray("coveredSwitches")::add);
    json.set("network", NetworkJson.toJson(plan.network()));
    json.set("plan", PlanJson.toJson(plan.plan()));
    return json;
  }

  /** Circuits as all of twophase's JSON gives them. */
  public static ArrayNode toJson(List<Circuit> circuits) {
    ArrayNode list = JsonNodeFactory.instance.arrayNode();
    for (Circuit circuit : circuits) {
      ObjectNode entry = list.addObject().put("id", circuit.id());
      entry.put("from", circuit.from()).put("fromPort", circuit.fromPort());
      entry.put("to", circuit.to()).put("toPort", circuit.toPort());
      circuit.switches().forEach(entry.putArray("via")::add);
      circuit.fibres().forEach(entry.putArray("fibres")::add);
      circuit.channels().forEach(entry.putArray("channels")::add);
    }
    return list;
  }

  /** Reads a plan, without verifying it. It fails as {@link PlanJson#fromJson} does. */
  public static OpticalPlan fromJson(JsonNode json) {
    JsonFields plan = new JsonFields(json, "the plan");
    if (!plan.has("circuits")) {
      throw new BadInputException(
          "this is not a saved plan for a network of two layers, as it has no \"circuits\"; save"
              + " one with plan -o");
    }
    plan.requireVersion(VERSION);
    plan.allowOnly(PLAN_KEYS);
    return OpticalPlan.builder()
        .circuits(circuits(plan.list("circuits")))
        .network(NetworkJson.fromJson(json.path("network")))
        .plan(PlanJson.fromJson(json.path("plan")))
        .coveredSwitches(ImmutableSet.copyOf(plan.names("coveredSwitches")))
        .unroundedThroughput(plan.amount("unroundedThroughput"))
        .unroundedBound(plan.amount("unroundedBound"))
        .circuitsBound(plan.amount("circuitsBound"))
        .build();
  }

  /** Reads the circuits of a JSON list. A missing node has none. */
  public static ImmutableList<Circuit> circuits(Iterable<JsonNode> list) {
    return NetworkJson.entries(ImmutableList.copyOf(list), "circuit", "id").stream()
        .map(OpticalPlanJson::circuit)
        .collect(ImmutableList.toImmutableList());
  }

  private static Circuit circuit(JsonFields fields) {
    fields.allowOnly(CIRCUIT_KEYS);
    Circuit circuit;
    try {
      circuit =
          Circuit.of(
              fields.name("from"),
              fields.name("fromPort"),
              fields.name("to"),
              fields.name("toPort"),
              fields.names("via"),
              fields.names("fibres"),
              fields.integers("channels"));
    } catch (IllegalArgumentException e) {
      throw new BrokenPlanException(fields.place() + ": " + e.getMessage(), e);
    }
    if (!fields.name("id").equals(circuit.id())) {
      throw new BrokenPlanException(fields.place() + " has the ends of " + circuit.id(), null);
    }
    return circuit;
  }
}

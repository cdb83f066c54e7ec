package org.twophase.controller.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.twophase.api.Shortfall;
import org.twophase.api.TwoPhaseException;
import org.twophase.format.PlanJson;

/** A stored {@link Request}, and how far the leader has come with it. */
public final class Ticket {
  private static final int STEPS_KEPT = 20;

  private final String id;
  private final JsonNode json;

  Ticket(String id, JsonNode json) {
    this.id = id;
    this.json = json;
  }

  public String id() {
    return id;
  }

  public Request request() {
    Request request =
        Request.of(
            Fields.constant(Request.Kind.class, json.get("kind").asText()),
            Fields.constant(Shortfall.class, json.get("shortfall").asText()));
    if (json.has("revision")) {
      return request.to(json.get("revision").asInt());
    }
    return json.has("element") ? request.about(Fields.failure(json.get("element"))) : request;
  }

  public Instant asked() {
    return Instant.parse(json.get("asked").asText());
  }

  /** When it was answered, if it was. */
  public Optional<Instant> answered() {
    return Fields.text(json, "answered").map(Instant::parse);
  }

  /** How many steps the leader has told of. */
  public int stepCount() {
    return json.get("stepCount").asInt();
  }

  /** The steps after the first so many, as far as they are kept. */
  public List<String> stepsAfter(int count) {
    List<String> steps = Fields.texts(json.get("steps"));
    return steps.subList(Math.max(0, steps.size() - (stepCount() - count)), steps.size());
  }

  /**
   * The answer to a request that is {@link #answered()}.
   *
   * @throws TwoPhaseException if it failed
   */
  public String answer() {
    if (json.has("error")) {
      throw new TwoPhaseException(
          Fields.constant(TwoPhaseException.Reason.class, json.get("reason").asText()),
          json.get("error").asText());
    }
    return json.get("answer").asText();
  }

  static ObjectNode open(Request request, Instant time) {
    ObjectNode json =
        Records.object()
            .put("kind", Fields.label(request.kind()))
            .put("shortfall", Fields.label(request.shortfall()))
            .put("asked", time.toString())
            .put("stepCount", 0);
    json.putArray("steps");
    request.revision().ifPresent(number -> json.put("revision", number));
    request.element().ifPresent(element -> json.set("element", PlanJson.toJson(element)));
    return json;
  }

  static ObjectNode withStep(ObjectNode json, String step) {
    ArrayNode steps = json.withArray("steps").add(step);
    if (steps.size() > STEPS_KEPT) {
      steps.remove(0);
    }
    return json.put("stepCount", json.get("stepCount").asInt() + 1);
  }

  static ObjectNode withAnswer(ObjectNode json, String answer) {
    return json.put("answered", Instant.now().toString()).put("answer", answer);
  }

  static ObjectNode withError(ObjectNode json, TwoPhaseException error) {
    return json.put("answered", Instant.now().toString())
        .put("error", error.getMessage())
        .put("reason", Fields.label(error.reason()));
  }
}

package org.twophase.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The OpenAPI description that the app serves. */
record Description(JsonNode json) {
  /** Each as in {@code "GET /status"}. */
  List<String> routes() {
    List<String> routes = new ArrayList<>();
    json.get("paths")
        .fields()
        .forEachRemaining(
            path ->
                path.getValue()
                    .fieldNames()
                    .forEachRemaining(
                        method ->
                            routes.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
    return routes;
  }

  /** Checks that an answer has the keys that its route promises, with the types promised. */
  void check(String route, JsonNode answer) {
    String[] parts = route.split(" ", 2);
    JsonNode operation = json.get("paths").get(parts[1]).get(parts[0].toLowerCase(Locale.ROOT));
    check(
        route,
        answer,
        resolve(operation.at("/responses/200")).at("/content/application~1json/schema"));
  }

  private void check(String place, JsonNode value, JsonNode reference) {
    JsonNode schema = resolve(reference);
    if (value.isNull() && schema.path("nullable").asBoolean()) {
      return;
    }
    String type = schema.get("type").asText();
    assertThat(
            type.equals("integer") && value.isIntegralNumber()
                ? type
                : value.getNodeType().name().toLowerCase(Locale.ROOT))
        .as("the type of %s", place)
        .isEqualTo(type);
    for (JsonNode key : schema.path("required")) {
      assertThat(value.has(key.asText())).as("%s has %s", place, key).isTrue();
    }
    schema
        .path("properties")
        .fields()
        .forEachRemaining(
            key -> {
              if (value.has(key.getKey())) {
                check(place + " > " + key.getKey(), value.get(key.getKey()), key.getValue());
              }
            });
    if (value.isArray()) {
      value.forEach(item -> check(place, item, schema.get("items")));
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? json.at(node.get("$ref").asText().substring(1)) : node;
  }
}

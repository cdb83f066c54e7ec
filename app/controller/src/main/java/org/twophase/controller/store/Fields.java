package org.twophase.controller.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.twophase.format.PlanJson;
import org.twophase.plan.Failure;

/** Reads and writes the small things that several stored records have. */
final class Fields {
  private Fields() {}

  static Optional<String> text(JsonNode record, String key) {
    return Optional.ofNullable(record.get(key)).map(JsonNode::asText);
  }

  static <T> ImmutableList<T> list(JsonNode array, Function<JsonNode, T> item) {
    return Streams.stream(array).map(item).collect(ImmutableList.toImmutableList());
  }

  static ImmutableList<String> texts(JsonNode array) {
    return list(array, JsonNode::asText);
  }

  static <T> ImmutableMap<String, T> map(JsonNode object, Function<JsonNode, T> value) {
    return Maps.toMap(object.fieldNames(), key -> value.apply(object.get(key)));
  }

  static ArrayNode array(Collection<?> items) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    items.forEach(item -> array.add(item.toString()));
    return array;
  }

  /** The inverse of {@link PlanJson#toJson(Failure)}. */
  static Failure failure(JsonNode json) {
    return Failure.of(
        Failure.Kind.labelled(json.get("kind").asText()).orElseThrow(), json.get("name").asText());
  }

  /** As all our JSON spells a constant: {@code HOSE_KEPT} is {@code hose-kept}. */
  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E constant(Class<E> type, String label) {
    return Enum.valueOf(type, label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}

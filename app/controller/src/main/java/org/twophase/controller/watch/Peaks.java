package org.twophase.controller.watch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.twophase.api.HoseLoad;
import org.twophase.api.HoseLoad.Direction;

/** What the cluster remembers of the hoses: the highest rate of each, and which are exceeded. */
@AutoValue
abstract class Peaks {
  static Peaks none(Instant since) {
    return of(since, Map.of(), Set.of());
  }

  private static Peaks of(Instant since, Map<HoseId, Peak> highest, Set<HoseId> exceeded) {
    return new AutoValue_Peaks(since, ImmutableMap.copyOf(highest), ImmutableSet.copyOf(exceeded));
  }

  abstract Instant since();

  abstract ImmutableMap<HoseId, Peak> highest();

  abstract ImmutableSet<HoseId> exceeded();

  final Peaks raisedBy(List<Gauge> gauges, Instant time) {
    Map<HoseId, Peak> highest = new LinkedHashMap<>(highest());
    for (Gauge gauge : gauges) {
      if (gauge.mbps().isPresent()) {
        highest.merge(
            gauge.id(),
            Peak.of(gauge.mbps().getAsDouble(), time),
            (old, now) -> now.mbps() > old.mbps() ? now : old);
      }
    }
    return of(since(), highest, exceeded());
  }

  final Peaks withExceeded(Set<HoseId> exceeded) {
    return of(since(), highest(), exceeded);
  }

  /** What is exceeded stays so, or its event would come twice. */
  final Peaks reset(Instant time) {
    return none(time).withExceeded(exceeded());
  }

  final HoseLoad describe(Gauge gauge) {
    HoseId id = gauge.id();
    HoseLoad.Builder load =
        HoseLoad.builder(gauge.router(), id.device(), id.direction(), gauge.hoseMbps())
            .mbps(gauge.mbps())
            .exceeded(exceeded().contains(id));
    Peak peak = highest().get(id);
    if (peak != null) {
      load.peakMbps(peak.mbps()).peakTime(peak.time()).suggestedMbps(gauge.suggestion(peak.mbps()));
    }
    return load.build();
  }

  final ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("since", since().toString());
    ArrayNode highest = json.putArray("highest");
    highest()
        .forEach(
            (id, peak) ->
                add(highest, id).put("mbps", peak.mbps()).put("time", peak.time().toString()));
    ArrayNode exceeded = json.putArray("exceeded");
    exceeded().forEach(id -> add(exceeded, id));
    return json;
  }

  static Peaks fromJson(JsonNode json) {
    Map<HoseId, Peak> highest = new LinkedHashMap<>();
    for (JsonNode each : json.path("highest")) {
      highest.put(id(each), Peak.of(each.path("mbps").asDouble(), time(each.path("time"))));
    }
    Set<HoseId> exceeded = new HashSet<>();
    json.path("exceeded").forEach(each -> exceeded.add(id(each)));
    return of(time(json.path("since")), highest, exceeded);
  }

  private static ObjectNode add(ArrayNode list, HoseId id) {
    return list.addObject()
        .put("device", id.device().toString())
        .put("direction", id.direction().label());
  }

  private static HoseId id(JsonNode json) {
    return HoseId.of(
        DeviceId.deviceId(json.path("device").asText()),
        Direction.valueOf(json.path("direction").asText().toUpperCase(Locale.ROOT)));
  }

  private static Instant time(JsonNode json) {
    return Instant.parse(json.asText());
  }

  /** A rate, and when it was measured. */
  @AutoValue
  abstract static class Peak {
    static Peak of(double mbps, Instant time) {
      return new AutoValue_Peaks_Peak(mbps, time);
    }

    abstract double mbps();

    abstract Instant time();
  }
}

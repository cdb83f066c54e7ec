package org.twophase.format;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A link as a file states it, which may leave out its capacity and its id. */
final class LinkDraft {
  final String place;
  final String from;
  final String to;
  final Set<String> riskGroups = new LinkedHashSet<>();
  boolean directed;
  Optional<String> id = Optional.empty();
  OptionalDouble capacityMbps = OptionalDouble.empty();
  OptionalDouble cost = OptionalDouble.empty();
  OptionalDouble delayMillis = OptionalDouble.empty();

  LinkDraft(String place, String from, String to) {
    this.place = place;
    this.from = from;
    this.to = to;
  }

  /** All that its two directions must share to be one link, as seen from one end. */
  List<Object> seenFrom(String end) {
    return List.of(end, end.equals(from) ? to : from, capacityMbps, cost, delayMillis, riskGroups);
  }

  @Override
  public String toString() {
    return place + " (" + from + " - " + to + ")";
  }
}

package org.twophase.controller.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.config.SwitchLimits;

/**
 * Gives each tunnel its intent's key, and a label from the configured range.
 *
 * <p>A tunnel that is installed at another priority, or under a label outside the range, has to
 * stand beside its successor for a while. So a key tells an unusual priority ({@code
 * phase1@100:A/2>B}), and a successor under a new label is numbered ({@code phase1#2:A/2>B}).
 */
final class Labels {
  private static final Pattern SUCCESSOR = Pattern.compile("^([^:#]*)#[0-9]+:");

  private final SwitchLimits limits;
  private final Map<String, Integer> inUse;
  private final Numbering numbering;

  /** The keys whose labels are in the range, each under its own text less a successor's number. */
  private final Map<String, String> fitting = new HashMap<>();

  private final Set<String> kept = new HashSet<>();
  private final Set<String> added = new HashSet<>();
  private final int size;
  private final long taken;

  Labels(SwitchLimits limits, Map<String, Integer> inUse, Numbering numbering) {
    this.limits = limits;
    this.inUse = inUse;
    this.numbering = numbering;
    this.size = limits.labels().upperEndpoint() - limits.labels().lowerEndpoint() + 1;
    this.taken = inUse.values().stream().filter(limits.labels()).distinct().count();
    new TreeMap<>(inUse)
        .forEach(
            (key, label) -> {
              if (limits.labels().contains(label)) {
                fitting.putIfAbsent(SUCCESSOR.matcher(key).replaceFirst("$1:"), key);
              }
            });
  }

  /** The key of a kind of tunnel that goes some way. */
  String key(String kind, String way) {
    int priority = limits.basePriority();
    String head = priority == SwitchLimits.USUAL_BASE_PRIORITY ? kind : kind + "@" + priority;
    String key = head + ":" + way;
    String installed = fitting.get(key);
    if (installed != null) {
      return installed;
    }
    for (int successor = 2; inUse.containsKey(key); successor++) {
      key = head + "#" + successor + ":" + way;
    }
    return key;
  }

  /** Once the range is used up it only counts, so that {@link #requireEnough} can tell the need. */
  int of(String key) {
    (inUse.containsKey(key) ? kept : added).add(key);
    return areEnough() ? numbering.of(key) : limits.labels().lowerEndpoint();
  }

  void requireEnough() {
    if (areEnough()) {
      return;
    }
    int needed = kept.size() + added.size();
    long leaving = taken - kept.size();
    throw new TwoPhaseException(
        "the plan needs "
            + needed
            + " labels"
            + (leaving == 0
                ? ""
                : ", beside " + leaving + " that the installed plan holds until the change is done")
            + ", but limits > minLabel and maxLabel give "
            + size
            + (needed > size
                ? "; widen the range"
                : "; widen the range, or withdraw the installed plan first"));
  }

  private boolean areEnough() {
    return taken + added.size() <= size;
  }
}

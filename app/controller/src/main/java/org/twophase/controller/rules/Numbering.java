package org.twophase.controller.rules;

import com.google.common.collect.Range;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.twophase.api.TwoPhaseException;

/**
 * Hands out labels or group ids. What is on the switches keeps its number, and nothing new gets one
 * that is in use, so that an old plan and a new one can stand side by side.
 */
final class Numbering {
  private final String what;
  private final int last;
  private final Map<String, Integer> numbers;
  private final Set<Integer> taken;
  private int next;

  static Numbering labels(Range<Integer> range, Map<String, Integer> inUse) {
    return new Numbering("MPLS labels", range.lowerEndpoint(), range.upperEndpoint(), inUse);
  }

  /** Group ids, far from those that ONOS counts up from 1. */
  static Numbering groupIds(Map<String, Integer> inUse) {
    return new Numbering("group ids", 0x2f00_0000, 0x2fff_ffff, inUse);
  }

  private Numbering(String what, int first, int last, Map<String, Integer> inUse) {
    this.what = what;
    this.last = last;
    this.numbers = new HashMap<>(inUse);
    this.taken = new HashSet<>(inUse.values());
    this.next = first;
  }

  int of(String key) {
    return numbers.computeIfAbsent(key, unused -> firstFree());
  }

  private int firstFree() {
    while (taken.contains(next)) {
      next++;
    }
    if (next > last) {
      throw new TwoPhaseException("the plan needs more " + what + " than there are");
    }
    return next++;
  }
}

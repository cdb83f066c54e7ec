package org.twophase.command.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;

/** What {@link TrialMain} measured, under the keys that the benchmarks print. */
record Measurement(ObjectNode json) {
  boolean has(String key) {
    return json.has(key);
  }

  double get(String key) {
    return json.required(key).doubleValue();
  }

  double seconds() {
    return get("seconds");
  }

  /** A figure for a table, or a dash if there is none. */
  String text(String key) {
    if (!has(key)) {
      return "-";
    }
    String format =
        switch (key) {
          case "seconds", "cpuSeconds", "verifySeconds", "repeatSeconds" -> "%.3f";
          case "throughput" -> "%.7g";
          case "gap" -> "%.0e";
          default -> "%.0f";
        };
    return String.format(Locale.ROOT, format, get(key));
  }
}

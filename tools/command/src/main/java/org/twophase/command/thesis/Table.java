package org.twophase.command.thesis;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * One of the thesis's tables.
 *
 * @param numbers those under which the thesis prints it, such as 6.2
 */
record Table(List<String> numbers, String title, List<Row> rows) {
  /** The AS numbers of the maps, in the order of every row's published figures. */
  static final List<String> NETWORKS = List.of("1221", "1239", "1755", "3257", "3967", "6461");

  boolean isIn(int chapter) {
    return numbers.stream().anyMatch(number -> number.startsWith(chapter + "."));
  }

  /**
   * One quantity on every map.
   *
   * @param published a figure for each map, with the thesis's digits: ending in ~ where its method
   *     was approximate, and - where it has none
   */
  record Row(String name, String published, int decimals, Function<Backbone, Figure> formula) {
    /** With as many places after the point as the first published figure has. */
    Row(String name, String published, Function<Backbone, Figure> formula) {
      this(name, published, published.replaceFirst("^[^. ]*\\.?(\\d*).*", "$1").length(), formula);
    }

    /** The thesis's figure as this row spells it. */
    String printed(String network) {
      return Splitter.on(' ').splitToList(published).get(NETWORKS.indexOf(network));
    }

    OptionalDouble published(String network) {
      String digits = printed(network).replace("~", "");
      return digits.equals("-")
          ? OptionalDouble.empty()
          : OptionalDouble.of(Double.parseDouble(digits));
    }

    boolean isApproximate(String network) {
      return printed(network).endsWith("~");
    }
  }
}

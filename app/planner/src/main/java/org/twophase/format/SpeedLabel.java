package org.twophase.format;

import com.google.common.base.Ascii;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a link's speed in a map's legend, such as "POS OC-48", "10GE" or "4*2 Mbps PDH". */
final class SpeedLabel {
  private static final double OC1_KBPS = 51_840;
  private static final double DS3_MBPS = 44.736;

  /** Two names for one speed, such as "155 Mbps OC-3", differ by rounding. */
  private static final double ROUNDING = 1.05;

  private static final Pattern SPEED =
      Pattern.compile(
          "(?<![\\w.,])(?<!(?<!\\w)-)(?:(?<count>[1-9]\\d?) ?[x*×] ?)?(?:"
              + "(?i:OC)[- ]?(?<oc>\\d{1,4})c?"
              + "|(?i:STM)[- ]?(?<stm>\\d{1,4})c?"
              + "|(?<ds3>DS-?3|T3)"
              + "|(?<fast>FE|(?i:Fast Ethernet))"
              + "|(?:(?<gigabits>\\d{1,3}(?:\\.\\d)?) ?)?(?:GE|GbE|(?i:GigE|Gigabit Ethernet))"
              + "|(?<rate>\\d{1,6}(?:\\.\\d{1,6})? ?(?:[kKmMgGT](?:bps|b/s|bit/s|bit|b)|[MG]))"
              + ")(?!\\w)");
  private static final Pattern VAGUE =
      Pattern.compile("(?i)[\\d<>≤≥+]|\\b(below|above|under|over|up to|less|more|dual)\\b");

  private SpeedLabel() {}

  /** The one speed that a label states. A range, a bound or a choice of speeds gives none. */
  static OptionalDouble mbps(String label) {
    Matcher speed = SPEED.matcher(label);
    DoubleSummaryStatistics found = speeds(speed);
    return found.getCount() > 0
            && found.getMax() < ROUNDING * found.getMin()
            && !VAGUE.matcher(speed.replaceAll(" ")).find()
        ? OptionalDouble.of(found.getMin())
        : OptionalDouble.empty();
  }

  private static DoubleSummaryStatistics speeds(Matcher speed) {
    DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    while (speed.find()) {
      found.accept(number(speed, "count") * eachMbps(speed));
    }
    return found;
  }

  private static double eachMbps(Matcher speed) {
    if (speed.group("rate") != null) {
      return Rates.parseMbps(Ascii.toLowerCase(speed.group("rate")));
    }
    if (speed.group("oc") != null) {
      return number(speed, "oc") * OC1_KBPS / 1000;
    }
    if (speed.group("stm") != null) {
      return number(speed, "stm") * 3 * OC1_KBPS / 1000;
    }
    if (speed.group("ds3") != null) {
      return DS3_MBPS;
    }
    return speed.group("fast") != null ? 100 : 1000 * number(speed, "gigabits");
  }

  private static double number(Matcher speed, String group) {
    return speed.group(group) == null ? 1 : Double.parseDouble(speed.group(group));
  }
}

package org.twophase.format;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers in text files, which are finite and not negative. Each fault names the quantity. */
final class Amounts {
  private static final Pattern NUMBER = Pattern.compile("\\+?" + Rates.NUMBER);
  private static final Pattern TIME = Pattern.compile("(.*\\d)\\h*(s|ms|us|µs|μs|ns)");

  private Amounts() {}

  static double plain(String what, String text) {
    return scaled(what, text, 0);
  }

  /** The number times a power of ten, with no rounding on the way. */
  static double scaled(String what, String text, int exponent) {
    double value =
        NUMBER.matcher(text).matches()
            ? new BigDecimal(text).scaleByPowerOfTen(exponent).doubleValue()
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "the " + what + " is " + Names.quote(text) + "; give a finite number, 0 or more");
    }
    return value;
  }

  /** Milliseconds, unless the text ends in another unit. */
  static double delayMillis(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return plain("delay", text);
    }
    String unit = time.group(2);
    int exponent = unit.equals("s") ? 3 : unit.equals("ms") ? 0 : unit.equals("ns") ? -6 : -3;
    return scaled("delay", time.group(1), exponent);
  }

  static double rateMbps(String what, String text) {
    return BadInputException.at(what, () -> Rates.parseMbps(text));
  }
}

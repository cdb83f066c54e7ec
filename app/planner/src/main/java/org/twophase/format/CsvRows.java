package org.twophase.format;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** How one spreadsheet wrote its rows: the separator, and the decimal mark. */
final class CsvRows {
  private static final Pattern FRACTION = Pattern.compile("(\\d*+[.,]\\d++)(\\h*+[^\\d.,].*)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private final CSVFormat format;
  private final char delimiter;
  private boolean usesPoint;
  private boolean usesComma;

  /** Takes the separator from a line of the file, best its header. */
  CsvRows(String sample) {
    String unquoted = sample.replaceAll("\"[^\"]*+\"", "");
    delimiter =
        Stream.of(';', '\t', '|').filter(c -> unquoted.indexOf(c) >= 0).findFirst().orElse(',');
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .build();
  }

  /** A line's cells, trimmed, without the empty ones at its end. */
  List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      for (CSVRecord row : parser) {
        row.forEach(cell -> cells.add(CharMatcher.whitespace().trimFrom(cell)));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("a quote is not closed at the end of its cell; close it", e);
    }
    while (!cells.isEmpty() && Iterables.getLast(cells).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Learns the decimal mark from a number that shows it, such as 2,5. */
  void learn(String cell) {
    Matcher number = FRACTION.matcher(cell);
    if (number.matches() && !MAYBE_THOUSANDS.matcher(number.group(1)).matches()) {
      usesComma |= number.group(1).contains(",");
      usesPoint |= number.group(1).contains(".");
    }
  }

  /** A number, with any unit, respelt with a decimal point. Refuses one that has two readings. */
  String decimal(String column, String cell) {
    Matcher fraction = FRACTION.matcher(cell);
    if (!fraction.matches()) {
      return cell;
    }
    String number = fraction.group(1);
    // Spreadsheets use semicolons where the comma is the decimal mark, and the point groups digits.
    boolean isDecimal =
        number.contains(",")
            ? usesComma && !usesPoint
            : !usesComma && (usesPoint || delimiter != ';');
    if (!isDecimal && MAYBE_THOUSANDS.matcher(number).matches()) {
      throw new BadInputException(
          String.format(
              "the %s %s can be read in two ways; write %s or %s0",
              column, number, number.replaceAll("[.,]", ""), number));
    }
    return number.replace(',', '.') + cell.substring(number.length());
  }
}

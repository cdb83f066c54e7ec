package org.twophase.format;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.twophase.network.Hose;

/** Reads hoses from rows of {@code node,ingress,egress}, as spreadsheets save them. */
final class HoseCsv {
  private static final List<String> COLUMNS = List.of("node", "ingress", "egress");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  private final Set<String> routers;
  private final char delimiter;
  private final Map<String, Hose> hoses = new LinkedHashMap<>();
  private List<String> header = COLUMNS;

  private HoseCsv(Set<String> routers, char delimiter) {
    this.routers = routers;
    this.delimiter = delimiter;
  }

  static Map<String, Hose> parse(String text, Set<String> routers) {
    List<String> lines = Splitter.on('\n').splitToList(text);
    int headerLine = Iterables.indexOf(lines, HoseCsv::isHeader);
    String sample =
        headerLine < 0
            ? text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("")
            : lines.get(headerLine);
    HoseCsv csv = new HoseCsv(routers, delimiter(sample));
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      try {
        if (i == headerLine) {
          csv.readHeader(line);
        } else if (i > headerLine || csv.looksLikeRow(line)) {
          csv.readRow(line);
        }
      } catch (BadInputException e) {
        throw new BadInputException("line " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    if (csv.hoses.isEmpty()) {
      throw new BadInputException("lists no router; add rows of node,ingress,egress");
    }
    return csv.hoses;
  }

  private static boolean isHeader(String line) {
    return COLUMNS.stream().allMatch(Ascii.toLowerCase(line)::contains);
  }

  private static char delimiter(String line) {
    return Stream.of('\t', ';', '|').filter(c -> line.indexOf(c) >= 0).findFirst().orElse(',');
  }

  /** Tells a row from a title or a comment, which is skipped. */
  private boolean looksLikeRow(String line) {
    List<String> cells = cells(line);
    return cells.size() >= COLUMNS.size()
        && (routers.contains(cells.get(0))
            || (!line.startsWith("#") && cells.get(1).matches(Rates.NUMBER + ".*")));
  }

  private void readHeader(String line) {
    header = cells(Ascii.toLowerCase(line));
    if (!COLUMNS.stream().allMatch(column -> Collections.frequency(header, column) == 1)) {
      throw new BadInputException(
          "the header is "
              + Names.quote(line)
              + "; name the columns node, ingress and egress, once each, and put any unit in the"
              + " cells");
    }
  }

  private void readRow(String line) {
    List<String> cells = cells(line);
    if (cells.isEmpty() || (line.startsWith("#") && !looksLikeRow(line))) {
      return;
    }
    if (cells.size() > header.size()
        || COLUMNS.stream().anyMatch(column -> header.indexOf(column) >= cells.size())) {
      throw new BadInputException(
          Names.quote(line)
              + " does not fit the columns "
              + String.join(",", header)
              + "; fill each, and put quotes round a name that has a comma");
    }
    String router = cells.get(header.indexOf("node"));
    if (!routers.contains(router)) {
      throw new BadInputException(
          "the network has no router "
              + Names.quote(router)
              + "; "
              + Names.suggest(
                  router,
                  routers,
                  "under the header node,ingress,egress use " + Names.some(routers)));
    }
    if (hoses.put(router, Hose.of(rate(cells, "ingress"), rate(cells, "egress"))) != null) {
      throw new BadInputException(router + " is listed twice; remove one row");
    }
  }

  private double rate(List<String> cells, String column) {
    String cell = cells.get(header.indexOf(column));
    // Spreadsheets use semicolons where the comma is the decimal mark, and the point groups digits.
    if (delimiter == ';' && MAYBE_THOUSANDS.matcher(cell).matches()) {
      throw new BadInputException(
          String.format(
              "the %s %s can be read in two ways; write %s or %s0",
              column, cell, cell.replace(".", ""), cell));
    }
    return BadInputException.at(column, () -> Rates.parseMbps(cell));
  }

  /** A line's cells, trimmed, without the empty ones at its end. */
  private List<String> cells(String line) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .build();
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
}

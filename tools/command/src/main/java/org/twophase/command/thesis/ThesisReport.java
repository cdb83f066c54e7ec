package org.twophase.command.thesis;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.twophase.command.thesis.Table.Row;

/**
 * What {@code thesis} prints. The text is Markdown, in columns that also read well in a terminal.
 *
 * @param omissions notes on the maps that were not found
 */
record ThesisReport(List<Table> tables, List<Backbone> maps, List<String> omissions) {
  private static final String SOURCE =
      "S. Sengupta, Efficient and Robust Routing of Highly Variable Traffic, MIT, 2005";

  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("source", SOURCE);
    ObjectNode byNumber = json.putObject("tables");
    for (Table table : tables) {
      ObjectNode entry = byNumber.putObject(table.numbers().get(0)).put("title", table.title());
      ObjectNode rows = entry.putObject("rows");
      for (Row row : table.rows()) {
        ObjectNode cells = rows.putObject(row.name());
        maps.forEach(map -> fill(cells.putObject(map.number()), row, map));
      }
    }
    ObjectNode plans = json.putObject("plans");
    for (Backbone map : maps) {
      ObjectNode schemes = plans.putObject(map.number());
      map.solutions()
          .forEach(
              (scheme, solved) ->
                  solved.ifPresent(
                      solution ->
                          schemes
                              .putObject(scheme)
                              .put("throughput", solution.plan().throughput())
                              .put("upperBound", solution.plan().upperBound())));
    }
    ArrayNode notes = json.putArray("notes");
    notes().forEach(notes::add);
    return json;
  }

  String text() {
    List<String> blocks = new ArrayList<>();
    blocks.add(
        "Rows marked \"thesis\" are from "
            + SOURCE
            + ".\nA figure with ? is not proved optimal, one with ~ was approximate in the thesis,"
            + " and - stands for none.");
    for (Table table : tables) {
      blocks.add("### " + String.join(", ", table.numbers()) + ": " + table.title());
      List<List<String>> lines = new ArrayList<>(List.of(line("AS", Backbone::number)));
      for (Row row : table.rows()) {
        lines.add(line(row.name(), map -> spell(row.formula().apply(map), row.decimals())));
        lines.add(line("  thesis", map -> row.printed(map.number())));
      }
      blocks.add(inColumns(lines));
    }
    blocks.addAll(notes());
    return String.join("\n\n", blocks);
  }

  private static void fill(ObjectNode cell, Row row, Backbone map) {
    Figure figure = row.formula().apply(map);
    cell.put("value", figure.isMissing() ? null : Double.valueOf(figure.value()));
    cell.put("proved", figure.proved()).putNull("published");
    row.published(map.number()).ifPresent(published -> cell.put("published", published));
    cell.put("publishedIsApproximate", row.isApproximate(map.number()));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(omissions);
    maps.forEach(map -> notes.addAll(map.notes()));
    return notes;
  }

  private List<String> line(String label, Function<Backbone, String> cell) {
    return Lists.asList(label, maps.stream().map(cell).toArray(String[]::new));
  }

  private static String spell(Figure figure, int decimals) {
    return figure.isMissing()
        ? "-"
        : String.format(Locale.ROOT, "%." + decimals + "f", figure.value())
            + (figure.proved() ? "" : "?");
  }

  private static String inColumns(List<List<String>> lines) {
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(at -> lines.stream().mapToInt(line -> line.get(at).length()).max().orElse(0))
            .toArray();
    List<List<String>> ruled = new ArrayList<>(lines);
    ruled.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    return ruled.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(at -> Strings.padEnd(line.get(at), widths[at], ' '))
                    .collect(Collectors.joining(" | ", "| ", " |")))
        .collect(Collectors.joining("\n"));
  }
}

package org.twophase.cli;

import static java.util.stream.Collectors.joining;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.karaf.shell.support.table.ShellTable;
import org.twophase.api.HoseLoad;
import org.twophase.api.LinkLoad;
import org.twophase.api.Usage;
import org.twophase.format.Rates;

/** Measured traffic as lines of text for people. */
final class UsageReport {
  private UsageReport() {}

  static List<String> lines(Usage usage) {
    if (usage.hoses().isEmpty()) {
      return List.of("No router is connected, so there is nothing to measure.");
    }
    List<String> lines = new ArrayList<>(List.of(headline(usage.hoses()), ""));
    lines.addAll(hoses(usage.hoses()));
    lines.add("");
    lines.addAll(links(usage.links()));
    usage
        .peaksSince()
        .map(time -> time.truncatedTo(ChronoUnit.SECONDS))
        .ifPresent(
            time ->
                lines.addAll(
                    List.of(
                        "",
                        "Peaks are since "
                            + time
                            + ". --suggest prints the configuration with the suggested hoses.")));
    return lines;
  }

  private static String headline(List<HoseLoad> hoses) {
    String exceeded =
        hoses.stream()
            .filter(HoseLoad::exceeded)
            .map(hose -> hose.router() + " (" + hose.direction().label() + ")")
            .collect(joining(", "));
    if (!exceeded.isEmpty()) {
      return "EXCEEDED, now or lately, and so beyond the guarantee: " + exceeded + ".";
    }
    long unknown =
        hoses.stream()
            .filter(hose -> hose.mbps().isEmpty())
            .map(HoseLoad::device)
            .distinct()
            .count();
    return unknown == 0
        ? "Every router keeps to its hose."
        : String.format(
            "No hose is known to be exceeded, but %d %s no recent counters.",
            unknown, unknown == 1 ? "router has" : "routers have");
  }

  private static List<String> hoses(List<HoseLoad> hoses) {
    ShellTable table = new ShellTable();
    List.of("Router", "Direction").forEach(table::column);
    List.of("Hose", "Now", "Of hose", "Peak", "Suggested")
        .forEach(name -> table.column(name).alignRight());
    for (HoseLoad each : hoses) {
      table
          .addRow()
          .addContent(
              each.router(),
              each.direction().label(),
              Rates.format(each.hoseMbps()),
              rate(each.mbps(), "unknown"),
              (each.exceeded() ? "EXCEEDED " : "")
                  + part(each.mbps(), OptionalDouble.of(each.hoseMbps())),
              rate(each.peakMbps(), "unknown"),
              rate(each.suggestedMbps(), "-"));
    }
    return Reports.lines(table);
  }

  private static List<String> links(List<LinkLoad> links) {
    ShellTable table = new ShellTable();
    List.of("Link", "From").forEach(table::column);
    List.of("Capacity", "Worst case", "Now", "Of worst")
        .forEach(name -> table.column(name).alignRight());
    for (LinkLoad each : links) {
      table
          .addRow()
          .addContent(
              each.arc().link(),
              each.arc().from(),
              Rates.format(each.capacityMbps()),
              rate(each.worstCaseMbps(), "unknown"),
              rate(each.mbps(), "unknown"),
              part(each.mbps(), each.worstCaseMbps()));
    }
    return Reports.lines(table);
  }

  private static String rate(OptionalDouble mbps, String otherwise) {
    return mbps.isPresent() ? Rates.format(mbps.getAsDouble()) : otherwise;
  }

  private static String part(OptionalDouble mbps, OptionalDouble limit) {
    return mbps.isPresent() && limit.orElse(0) > 0
        ? String.format(Locale.ROOT, "%.0f%%", 100 * mbps.getAsDouble() / limit.getAsDouble())
        : "-";
  }
}

package org.twophase.rest;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.twophase.api.HoseLoad;
import org.twophase.api.LinkLoad;
import org.twophase.api.Status;
import org.twophase.api.Usage;

/** Figures as gauges in Prometheus's text format. One that is not known has no sample. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  /** Prometheus's unit for amounts of data is the byte. */
  private static final double BYTES_PER_MEGABIT = 125_000;

  private static final Escaper LABEL =
      Escapers.builder()
          .addEscape('\\', "\\\\")
          .addEscape('"', "\\\"")
          .addEscape('\n', "\\n")
          .build();

  private final StringBuilder text = new StringBuilder();

  void add(Status status, Duration age) {
    single("status_age_seconds", "Age of the status's figures.", age.toMillis() / 1e3);
    single("plan_installed", "Whether a plan is installed.", status.installed().isPresent());
    single(
        "guarantee_holds",
        "Whether the switches carry every matrix within the hoses.",
        status.guaranteeHolds());
    single(
        "suspended", "Whether something is down that the plan does not cover.", status.suspended());
    single("change_proposed", "Whether a new plan awaits the operator.", status.changeProposed());
    single("problems", "Problems that the status lists.", status.problems().size());
    if (status.installed().isEmpty()) {
      return;
    }
    single(
        "installed_throughput",
        "Factor by which all hoses could grow; 0 while traffic is lost.",
        status.installedThroughput());
    single("failures", "Routers and links that are down.", status.failures().size());
    single("intents", "Intents that the plan needs.", status.installed().get().intents());
    single("intents_installed", "Those that are installed.", status.intentsInstalled());
    single("pairs", "Ordered pairs of edge routers.", status.pairs());
    single("pairs_reached", "Pairs of which every flow arrives.", status.pairsReached());
  }

  void add(Usage usage) {
    Family<HoseLoad> hoses =
        new Family<>(
            usage.hoses(),
            hose ->
                ImmutableMap.of("router", hose.router(), "direction", hose.direction().label()));
    hoses.rate("hose_limit", "A router's hose.", hose -> OptionalDouble.of(hose.hoseMbps()));
    hoses.rate("hose_rate", "A router's traffic, with two labels on each packet.", HoseLoad::mbps);
    hoses.rate("hose_peak", "Its highest rate since the peaks were reset.", HoseLoad::peakMbps);
    hoses.gauge(
        "hose_exceeded",
        "Whether a router exceeds its hose.",
        1,
        hose -> OptionalDouble.of(hose.exceeded() ? 1 : 0));

    Family<LinkLoad> links =
        new Family<>(
            usage.links(),
            link ->
                ImmutableMap.of(
                    "link", link.arc().link(), "from", link.arc().from(), "to", link.arc().to()));
    links.rate(
        "link_capacity", "A link's capacity.", link -> OptionalDouble.of(link.capacityMbps()));
    links.rate("link_rate", "The traffic on a link.", LinkLoad::mbps);
    links.rate(
        "link_worst_case",
        "The most that a matrix within the hoses puts on a link.",
        LinkLoad::worstCaseMbps);
  }

  String text() {
    return text.toString();
  }

  private void single(String name, String help, boolean value) {
    single(name, help, value ? 1 : 0);
  }

  private void single(String name, String help, double value) {
    heading(name, help);
    sample(name, "", value);
  }

  private void heading(String name, String help) {
    text.append("# HELP twophase_" + name + " " + help + "\n");
    text.append("# TYPE twophase_" + name + " gauge\n");
  }

  private void sample(String name, String labels, double value) {
    String number =
        value == (long) value
            ? Long.toString((long) value)
            : Double.toString(value).replace("Infinity", "Inf");
    text.append("twophase_" + name + labels + " " + number + "\n");
  }

  /** Gauges with one sample for each of some things. */
  private final class Family<T> {
    private final List<T> things;
    private final Function<T, Map<String, String>> labels;

    Family(List<T> things, Function<T, Map<String, String>> labels) {
      this.things = things;
      this.labels = labels;
    }

    void rate(String name, String help, Function<T, OptionalDouble> mbps) {
      gauge(name + "_bytes_per_second", help, BYTES_PER_MEGABIT, mbps);
    }

    void gauge(String name, String help, double unit, Function<T, OptionalDouble> value) {
      heading(name, help);
      for (T thing : things) {
        value.apply(thing).ifPresent(known -> sample(name, labels(thing), known * unit));
      }
    }

    private String labels(T thing) {
      return labels.apply(thing).entrySet().stream()
          .map(label -> label.getKey() + "=\"" + LABEL.escape(label.getValue()) + '"')
          .collect(joining(",", "{", "}"));
    }
  }
}

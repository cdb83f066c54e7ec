package org.twophase.format;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.twophase.network.Link;
import org.twophase.network.RouterPair;

/**
 * Reads a Rocketfuel map: a line {@code router router weight} for each direction of each link.
 *
 * <p>The maps have no capacities. As in the thesis, a link's capacity is taken as 1/weight, and
 * links between the same two cities add up.
 */
final class Rocketfuel {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern NUMBER = Pattern.compile(Rates.NUMBER);
  private static final String WEIGHTS = "weights.intra";
  private static final String LATENCIES = "latencies.intra";

  private Rocketfuel() {}

  /** Whether any line is one of a map, so that a fault in another is reported as a map's. */
  static boolean recognises(String text) {
    return text.lines().map(WORDS::splitToList).anyMatch(Rocketfuel::isEntry);
  }

  static NetworkDraft draft(Path file, String text, ReadOptions options) {
    boolean keepRouters = options.keepRouters();
    if (file.endsWith(LATENCIES)) {
      throw new BadInputException(
          "holds latencies, which give no capacities; name the " + WEIGHTS + " beside it");
    }
    Map<RouterPair, Double> weights = values(text);
    Map<RouterPair, Double> latencies = latencies(file, options);
    NetworkDraft draft = new NetworkDraft();
    draft.notes.add("A Rocketfuel map has no capacities: each is 1/weight, so rates are relative.");
    Map<RouterPair, Double> capacities = new LinkedHashMap<>();
    Map<RouterPair, Double> delays = new HashMap<>();
    weights.forEach(
        (routers, weight) -> {
          if (!(weight >= 1e-6 && weight <= 1e6)) {
            throw new BadInputException(
                String.format(
                    "the link from %s to %s has the weight %s; give one from 1e-6 to 1e6",
                    routers.ingress(), routers.egress(), weight));
          }
          RouterPair ends =
              keepRouters
                  ? routers
                  : RouterPair.of(city(routers.ingress()), city(routers.egress()));
          draft.routers.addAll(List.of(ends.ingress(), ends.egress()));
          if (!ends.ingress().equals(ends.egress())) {
            capacities.merge(ends, 1 / weight, Double::sum);
            Optional.ofNullable(latencies.get(routers))
                .ifPresent(latency -> delays.merge(ends, latency, Math::max));
          }
        });
    if (capacities.isEmpty() && !keepRouters) {
      throw new BadInputException(
          "all routers are in one city, as their names differ only in the last digits;"
              + " pass --routers to keep them apart");
    }
    addLinks(capacities, delays, draft);
    if (!draft.links.isEmpty()) {
      draft.keepLargestComponent();
    }
    return draft;
  }

  /** Joins opposite directions of the same capacity into one full-duplex link. */
  private static void addLinks(
      Map<RouterPair, Double> capacities, Map<RouterPair, Double> delays, NetworkDraft draft) {
    Set<RouterPair> joined = new HashSet<>();
    capacities.forEach(
        (ends, capacity) -> {
          if (joined.contains(ends)) {
            return;
          }
          RouterPair back = RouterPair.of(ends.egress(), ends.ingress());
          double backCapacity = capacities.getOrDefault(back, 0.0);
          boolean directed = Math.abs(capacity - backCapacity) > 1e-12 * capacity;
          String id = draft.newLinkId(ends.ingress(), ends.egress(), directed);
          Link.Builder link = Link.builder(id, ends.ingress(), ends.egress(), capacity);
          if (!directed) {
            joined.add(back);
          }
          (directed ? Stream.of(ends) : Stream.of(ends, back))
              .filter(delays::containsKey)
              .mapToDouble(delays::get)
              .max()
              .ifPresent(link::delayMillis);
          draft.links.add(link.directed(directed).build());
        });
  }

  private static Map<RouterPair, Double> latencies(Path file, ReadOptions options) {
    Path sibling = file.resolveSibling(LATENCIES);
    return file.endsWith(WEIGHTS) && Files.exists(sibling)
        ? BadInputException.at(sibling, () -> values(TextFile.read(sibling, options.encoding())))
        : Map.of();
  }

  private static Map<RouterPair, Double> values(String text) {
    Map<RouterPair, Double> values = new LinkedHashMap<>();
    int number = 0;
    for (String line : Splitter.on('\n').split(text)) {
      String place = "line " + ++number;
      List<String> words = WORDS.splitToList(line);
      if (words.isEmpty() || words.get(0).startsWith("#")) {
        continue;
      }
      if (!isEntry(words)) {
        throw new BadInputException(
            place + " is " + Names.quote(line) + "; write two routers and a number, such as 2.5");
      }
      RouterPair routers =
          BadInputException.at(
              place, () -> RouterPair.of(Names.checked(words.get(0)), Names.checked(words.get(1))));
      if (values.put(routers, Double.parseDouble(words.get(2))) != null) {
        throw new BadInputException(place + " repeats the routers of an earlier line; remove one");
      }
    }
    return values;
  }

  private static boolean isEntry(List<String> words) {
    // "A, B, 10" is a row of CSV.
    return words.size() == 3
        && !words.get(1).matches(".*[,;|]")
        && NUMBER.matcher(words.get(2)).matches()
        && Double.isFinite(Double.parseDouble(words.get(2)));
  }

  private static String city(String router) {
    String city = CharMatcher.inRange('0', '9').trimTrailingFrom(router);
    return city.isEmpty() ? router : city;
  }
}

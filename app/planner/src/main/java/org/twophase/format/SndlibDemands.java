package org.twophase.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.twophase.network.TrafficSeries;

/** Reads the demands of an SNDlib file, in XML or in its native format, as one matrix. */
final class SndlibDemands {
  private static final Pattern START =
      Pattern.compile("(?i)\\A\\s*+<[?!n]|(?m)^\\h*+DEMANDS\\h*+\\(");

  private final List<String> routers;
  private final ToIntFunction<String> numbers;
  private final double[] matrixMbps;
  private Optional<String> unit = Optional.empty();

  /** Takes the routers, what gives a name's place among them or refuses it, and a matrix of 0s. */
  SndlibDemands(List<String> routers, ToIntFunction<String> numbers, double[] matrixMbps) {
    this.routers = routers;
    this.numbers = numbers;
    this.matrixMbps = matrixMbps;
  }

  static boolean recognises(String text) {
    return START.matcher(text).find() || Sndlib.recognisesNative(text);
  }

  TrafficSeries read(String text) {
    if (text.stripLeading().startsWith("<")) {
      readXml(Xml.parse(text));
    } else {
      readNative(new Tokens(text, Sndlib.GAP, Sndlib.WORD));
    }
    return new TrafficSeries(routers, Map.of("demands", matrixMbps));
  }

  /** What was assumed in reading. */
  String note() {
    return "Each SNDlib demand goes one way, from its source to its target"
        + (unit.isPresent() ? "." : ", in Mbit/s.");
  }

  private void readXml(Xml root) {
    unit = root.optionalChild("meta").flatMap(meta -> meta.optionalChild("unit")).map(Xml::text);
    root.child("demands").allowOnly("demand");
    for (Xml demand : root.child("demands").children("demand")) {
      add(
          demand.line(),
          demand.child("source").text(),
          demand.child("target").text(),
          demand.child("demandValue").text());
    }
  }

  private void readNative(Tokens tokens) {
    while (!tokens.skip("DEMANDS")) {
      if (tokens.atEnd()) {
        throw tokens.unexpected("DEMANDS");
      }
      int line = tokens.line();
      if (tokens.skip("unit") && tokens.skip("=") && tokens.line() == line) {
        unit = Optional.of(tokens.word("a unit"));
      }
      tokens.passLine(line);
    }
    tokens.expect("(");
    while (!tokens.skip(")")) {
      int line = tokens.line();
      tokens.word("a demand or )");
      tokens.expect("(");
      String source = tokens.word("a source");
      String target = tokens.word("a target");
      tokens.expect(")");
      tokens.word("the routing unit");
      add(line, source, target, tokens.word("the demand's value"));
      tokens.word("the longest path");
    }
    if (!tokens.atEnd() && !tokens.skip("ADMISSIBLE_PATHS")) {
      throw tokens.unexpected("ADMISSIBLE_PATHS after the demands");
    }
  }

  private void add(int line, String source, String target, String value) {
    int exponent = Sndlib.mbpsExponent(unit);
    String place = "line " + line;
    int from = BadInputException.at(place, () -> numbers.applyAsInt(source));
    int to = BadInputException.at(place, () -> numbers.applyAsInt(target));
    double mbps =
        BadInputException.at(place, () -> Rates.checked(Amounts.scaled("demand", value, exponent)));
    matrixMbps[from * routers.size() + to] += from == to ? 0 : mbps;
  }
}

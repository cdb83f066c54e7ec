package org.twophase.format;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names that users give to routers, links and keys: checked, quoted and matched. */
final class Names {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");
  private static final int MAX_LENGTH = 1000;

  private Names() {}

  /** Returns the name if it is fit to be shown. */
  static String checked(String name) {
    if (name.isBlank() || name.length() > MAX_LENGTH || UNPRINTABLE.matcher(name).find()) {
      throw new BadInputException(
          quote(name) + " is not a name; use 1 to " + MAX_LENGTH + " printable characters");
    }
    return name;
  }

  /** Spells out the characters that would steer a terminal. */
  static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
  }

  static String quote(String text) {
    return '"' + Ascii.truncate(text, 60, "...") + '"';
  }

  /** Suggests the known name that was probably meant, or else gives the other advice. */
  static String suggest(String unknown, Collection<String> known, String otherwise) {
    return known.stream()
        .filter(name -> Math.abs(name.length() - unknown.length()) <= 2)
        .min(Comparator.comparingInt(name -> edits(name, unknown)))
        .filter(name -> edits(name, unknown) <= Math.min(2, name.length() / 2))
        .map(name -> "did you mean " + quote(name) + "?")
        .orElse(otherwise);
  }

  /** Refuses a key that may be anything, if it is within a slip of a known one. */
  static void refuseMisspelt(String place, String key, Collection<String> known) {
    for (String name : known) {
      int slips = name.length() < 8 ? 1 : 2;
      if (Math.abs(name.length() - key.length()) <= slips
          && !name.equalsIgnoreCase(key)
          && edits(name, key) <= slips) {
        throw new BadInputException(
            place + " has the unknown key " + quote(key) + "; did you mean " + quote(name) + "?");
      }
    }
  }

  static BadInputException notANode(String place, String end, Collection<String> nodes) {
    return new BadInputException(
        String.format(
            "%s ends at %s, which is not a node; %s",
            place, quote(end), suggest(end, nodes, "add it to the nodes")));
  }

  static BadInputException repeatedNode(String place, String name) {
    return new BadInputException(
        place + " repeats the node " + quote(name) + "; give each its own name");
  }

  /** The first few of some names, and how many more there are. */
  static String some(Collection<String> names) {
    String first = names.stream().limit(5).collect(joining("; "));
    return names.size() > 5 ? first + " and " + (names.size() - 5) + " more" : first;
  }

  /** Levenshtein's distance, ignoring case. */
  private static int edits(String one, String other) {
    int[] costs = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 0; j < other.length(); j++) {
        int replace = diagonal + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replace, Math.min(costs[j], diagonal) + 1);
      }
    }
    return costs[other.length()];
  }
}

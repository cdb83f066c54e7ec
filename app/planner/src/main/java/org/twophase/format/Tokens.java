package org.twophase.format;

import com.google.common.base.CharMatcher;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, quoted texts and signs of a file, one after another, each with its line. */
final class Tokens {
  private final String text;
  private final Matcher gap;
  private final Matcher token;
  private int position;
  private int count;
  private int line = 1;
  private String next = "";

  /**
   * Splits a text by a format's own patterns.
   *
   * @param gap any run of spaces and comments
   * @param word a word or a quoted text; any other character is a sign
   */
  Tokens(String text, Pattern gap, Pattern word) {
    this.text = text;
    this.gap = gap.matcher(text);
    this.token = word.matcher(text).useTransparentBounds(true);
    advance();
  }

  static int lineBreaks(String text) {
    return CharMatcher.is('\n').countIn(text);
  }

  /** The line of the next token. */
  int line() {
    return line;
  }

  boolean atEnd() {
    return next.isEmpty();
  }

  /** Passes over the next token if it is this one, in any case. */
  boolean skip(String expected) {
    boolean found = next.equalsIgnoreCase(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String expected) {
    if (!skip(expected)) {
      throw unexpected(expected);
    }
  }

  /** Takes a word, or a quoted text without its quotes. */
  String word(String wanted) {
    if (atEnd() || !token.region(position, text.length()).lookingAt()) {
      throw unexpected(wanted);
    }
    String word = next.startsWith("\"") ? next.substring(1, next.length() - 1) : next;
    advance();
    return word;
  }

  void passLine(int passed) {
    while (line == passed && !atEnd()) {
      advance();
    }
  }

  BadInputException unexpected(String wanted) {
    return new BadInputException(
        String.format(
            "line %d: expected %s, but %s",
            line,
            wanted,
            atEnd()
                ? "the file ends; check that it is whole"
                : "found " + Names.quote(next) + "; check the brackets and quotes up to there"));
  }

  private void advance() {
    int end = position + next.length();
    int start = gap.region(end, text.length()).lookingAt() ? gap.end() : end;
    line += lineBreaks(text.substring(position, start));
    position = start;
    Limits.checkItems(++count, line);
    boolean isWord = token.region(start, text.length()).lookingAt();
    next = text.substring(start, isWord ? token.end() : Math.min(start + 1, text.length()));
  }
}

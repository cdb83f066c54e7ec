package org.twophase.format;

/** How much a file may hold. Each limit is far above real files, and is checked while reading. */
final class Limits {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_ITEMS = 2_000_000;
  private static final int MAX_ROUTERS = 10_000;
  private static final int MAX_LINKS = 200_000;

  private Limits() {}

  static void checkDepth(int depth, int line) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          "line " + line + ": nested more than " + MAX_DEPTH + " deep; check what is left open");
    }
  }

  static void checkItems(int count, int line) {
    check(count, MAX_ITEMS, "elements or words, at line " + line);
  }

  static void checkRouters(int count) {
    check(count, MAX_ROUTERS, "routers");
  }

  static void checkLinks(int count) {
    check(count, MAX_LINKS, "links");
  }

  private static void check(int count, int limit, String what) {
    if (count > limit) {
      throw new BadInputException(
          "passes the limit of " + limit + " " + what + "; check that it is the right file");
    }
  }
}

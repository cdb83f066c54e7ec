package org.twophase.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.twophase.format.AttributedGraph.Attributes;

/**
 * Reads a graph in GML. Parallel edges need no declaring, since the Topology Zoo declares none.
 *
 * <p>JGraphT's importer (1.5.3) does not serve: it rejects the Zoo's files whose edges have ids as
 * text, and numbers such as 1e10, drops an edge that lacks an end in silence, and does not tell
 * whether the graph is directed.
 */
final class Gml {
  private static final Pattern START = Pattern.compile("(?im)^\\h*+graph\\s*+\\[");
  private static final Pattern GAP = Pattern.compile("(?:[\\s\\h]++|#[^\\n]*+)*+");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|[^\\s\\h\\[\\]\"]++");
  private static final Pattern KEY = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|(amp|quot|lt|gt|apos));");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

  private final Tokens tokens;
  private final AttributedGraph graph = new AttributedGraph();
  private final List<Attributes> edges = new ArrayList<>();

  private Gml(String text) {
    tokens = new Tokens(text, GAP, WORD);
  }

  static boolean recognises(String text) {
    return START.matcher(text).find();
  }

  static AttributedGraph parse(String text) {
    return new Gml(text).file();
  }

  private AttributedGraph file() {
    while (!tokens.skip("graph")) {
      pair(new Attributes(tokens.line()), 1);
    }
    Attributes settings = new Attributes(tokens.line());
    tokens.expect("[");
    while (!tokens.skip("]")) {
      Attributes item = new Attributes(tokens.line());
      if (tokens.skip("node")) {
        graph.addNode(required(list(item), "id"), item);
      } else if (tokens.skip("edge")) {
        edges.add(list(item));
      } else {
        pair(settings, 1);
      }
    }
    if (!tokens.atEnd()) {
      throw tokens.unexpected("nothing after the graph");
    }
    boolean directed = settings.is("directed", "1");
    if (!directed && settings.get("directed").isPresent() && !settings.is("directed", "0")) {
      throw new BadInputException(settings.place + ": the graph's \"directed\" must be 0 or 1");
    }
    for (Attributes edge : edges) {
      graph.addEdge(required(edge, "source"), required(edge, "target"), directed, edge);
    }
    return graph;
  }

  private Attributes list(Attributes item) {
    tokens.expect("[");
    while (!tokens.skip("]")) {
      pair(item, 2);
    }
    return item;
  }

  /**
   * Reads a key and its value. Lists within, such as those that say how to draw, are passed over.
   */
  private void pair(Attributes owner, int depth) {
    int line = tokens.line();
    Limits.checkDepth(depth, line);
    String key = tokens.word("a key or ]");
    if (!KEY.matcher(key).matches()) {
      throw new BadInputException(
          "line " + line + ": " + Names.quote(key) + " is not a key; check the value before it");
    }
    if (!tokens.skip("[")) {
      owner.put(key, ENTITY.matcher(tokens.word("a value")).replaceAll(Gml::character));
      return;
    }
    if (depth == 1) {
      Names.refuseMisspelt("line " + line, key, List.of("node", "edge"));
    } else if (depth == 2 && (key.equals("node") || key.equals("edge"))) {
      throw new BadInputException(owner.place + ": this list is not closed; add its ]");
    }
    while (!tokens.skip("]")) {
      pair(new Attributes(line), depth + 1);
    }
  }

  private static String character(MatchResult entity) {
    if (entity.group(3) != null) {
      return ENTITIES.getOrDefault(entity.group(3), "");
    }
    boolean decimal = entity.group(1) != null;
    int code = Integer.parseInt(entity.group(decimal ? 1 : 2), decimal ? 10 : 16);
    return Matcher.quoteReplacement(Character.toString(code));
  }

  private static String required(Attributes item, String key) {
    return item.get(key)
        .orElseThrow(() -> new BadInputException(item.place + " has no " + key + "; add it"));
  }
}

package org.twophase.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.twophase.format.AttributedGraph.Attributes;

/**
 * Reads a graph in Graphviz's DOT, as YATES writes it: with no subgraphs, ports or HTML.
 *
 * <p>JGraphT's importer (1.5.3) does not serve: it tells neither whether the graph is directed,
 * which decides what an edge's capacity means, nor the line of an edge that a message must name.
 */
final class Dot {
  private static final String SPACE = "(?:[\\s\\h]++|(?:#|//)[^\\n]*+|/\\*(?s:.*?)\\*/)*+";
  private static final Pattern GAP = Pattern.compile(SPACE);
  private static final Pattern START =
      Pattern.compile(SPACE + "(?i:strict\\s++)?(?i:(?:di)?graph)\\b[^\\[{\\n]*+\\s*+\\{");
  private static final Pattern WORD =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"|(?:(?<!-)-(?=[\\d.]))?[\\w.[^\\x00-\\xa0]]++");

  private final Tokens tokens;
  private final AttributedGraph graph = new AttributedGraph();
  private final Map<String, String> nodeDefaults = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();
  private final Set<List<String>> joined = new HashSet<>();
  private final boolean strict;
  private final boolean directed;

  private Dot(String text) {
    tokens = new Tokens(text, GAP, WORD);
    strict = tokens.skip("strict");
    directed = tokens.skip("digraph");
  }

  static boolean recognises(String text) {
    return START.matcher(text).lookingAt();
  }

  static AttributedGraph parse(String text) {
    return new Dot(text).file();
  }

  private AttributedGraph file() {
    if (!directed) {
      tokens.expect("graph");
    }
    if (!tokens.skip("{")) {
      tokens.word("the graph's name");
      tokens.expect("{");
    }
    while (!tokens.skip("}")) {
      statement();
      tokens.skip(";");
    }
    if (!tokens.atEnd()) {
      throw tokens.unexpected("nothing after the graph");
    }
    return graph;
  }

  private void statement() {
    int line = tokens.line();
    if (tokens.skip("subgraph") || tokens.skip("{")) {
      throw new BadInputException(
          "line " + line + ": subgraphs are not read; list their nodes and edges in the graph");
    } else if (tokens.skip("node")) {
      nodeDefaults.putAll(attributes(line).values);
    } else if (tokens.skip("edge")) {
      edgeDefaults.putAll(attributes(line).values);
    } else if (tokens.skip("graph")) {
      attributes(line);
    } else {
      String first = word("a node or }");
      if (tokens.skip("=")) {
        word("a value");
      } else {
        chain(first, line);
      }
    }
  }

  /** Reads the rest of a node's statement, or of edges such as {@code a -> b -> c [...]}. */
  private void chain(String first, int line) {
    List<String> ends = new ArrayList<>(List.of(first));
    while (tokens.skip("-")) {
      if (!tokens.skip(directed ? ">" : "-")) {
        throw tokens.unexpected(directed ? "-> in a digraph" : "-- in a graph");
      }
      ends.add(word("a node"));
    }
    Attributes attributes = attributes(line);
    for (String id : ends) {
      if (graph.node(id).isEmpty()) {
        Attributes node = new Attributes(line);
        node.values.putAll(nodeDefaults);
        graph.addNode(id, node);
      }
    }
    if (ends.size() == 1) {
      graph.node(first).orElseThrow().values.putAll(attributes.values);
      return;
    }
    edgeDefaults.forEach(attributes.values::putIfAbsent);
    for (int i = 1; i < ends.size(); i++) {
      String from = ends.get(i - 1);
      String to = ends.get(i);
      boolean inOrder = directed || from.compareTo(to) < 0;
      if (strict && !joined.add(inOrder ? List.of(from, to) : List.of(to, from))) {
        throw new BadInputException(
            "line " + line + " repeats an edge of a strict graph; remove it, or the word strict");
      }
      graph.addEdge(from, to, directed, attributes);
    }
  }

  private Attributes attributes(int line) {
    Attributes attributes = new Attributes(line);
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        String key = word("an attribute or ]");
        tokens.expect("=");
        attributes.put(key, word("a value"));
        if (!tokens.skip(",")) {
          tokens.skip(";");
        }
      }
    }
    return attributes;
  }

  private String word(String wanted) {
    return tokens.word(wanted).replace("\\\n", "").replace("\\\"", "\"");
  }
}

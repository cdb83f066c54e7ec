package org.twophase.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.twophase.format.AttributedGraph.Attributes;

/** Reads one flat graph in GraphML, as the Topology Zoo, NetworkX and Gephi write it. */
final class GraphMl {
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> nodeDefaults = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();

  private GraphMl() {}

  static AttributedGraph parse(Xml root) {
    GraphMl reader = new GraphMl();
    root.children("key").forEach(reader::declare);
    Xml content = root.child("graph");
    content.allowOnly("node", "edge", "data", "desc");
    boolean directed = choice(content, "edgedefault", "directed", "undirected", false);
    AttributedGraph graph = new AttributedGraph();
    for (Xml node : content.children("node")) {
      graph.addNode(node.attribute("id"), reader.attributes(node, reader.nodeDefaults));
    }
    for (Xml edge : content.children("edge")) {
      graph.addEdge(
          edge.attribute("source"),
          edge.attribute("target"),
          choice(edge, "directed", "true", "false", directed),
          reader.attributes(edge, reader.edgeDefaults));
    }
    return graph;
  }

  private void declare(Xml key) {
    String name = key.optionalAttribute("attr.name").orElse(key.attribute("id"));
    if (keyNames.put(key.attribute("id"), name) != null) {
      throw key.fault("has the id of an earlier key; give each its own");
    }
    String owner = key.optionalAttribute("for").orElse("all");
    for (Xml value : key.children("default")) {
      if (List.of("node", "all").contains(owner)) {
        nodeDefaults.put(name, value.text());
      }
      if (List.of("edge", "all").contains(owner)) {
        edgeDefaults.put(name, value.text());
      }
    }
  }

  private Attributes attributes(Xml element, Map<String, String> defaults) {
    element.allowOnly("data", "desc", "port");
    Attributes attributes = new Attributes(element.line());
    for (Xml value : element.children("data")) {
      String name = keyNames.get(value.attribute("key"));
      if (name == null) {
        throw value.fault(
            "has the key " + Names.quote(value.attribute("key")) + "; declare it in a <key>");
      }
      attributes.put(name, value.text());
    }
    defaults.forEach(attributes.values::putIfAbsent);
    return attributes;
  }

  private static boolean choice(Xml element, String key, String yes, String no, boolean unsaid) {
    String value = element.optionalAttribute(key).orElse(unsaid ? yes : no);
    if (!value.equals(yes) && !value.equals(no)) {
      throw element.fault("has " + key + "=" + Names.quote(value) + "; give " + yes + " or " + no);
    }
    return value.equals(yes);
  }
}

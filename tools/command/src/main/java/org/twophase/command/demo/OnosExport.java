package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.solve.SolveOptions;

/** A whole network as an ONOS configuration, on the switches and ports of its {@link Layout}. */
public final class OnosExport {
  private OnosExport() {}

  /** The app's configuration, and also the links, which ONOS would otherwise have to discover. */
  public static JsonNode configuration(Network network) {
    Layout layout = new Layout(network);
    ObjectNode root = layout.configuration(SolveOptions.builder().build());
    ((ObjectNode) root.get("apps").get(Layout.APP).get("backbone")).remove("planning");
    ObjectNode links = root.putObject("links");
    JsonNode cables = layout.wiring().get("links");
    for (int i = 0; i < cables.size(); i++) {
      Link link = network.links().get(i);
      String ends = port(cables.get(i).get("from")) + "-" + port(cables.get(i).get("to"));
      ObjectNode basic = links.putObject(ends).putObject("basic");
      link.cost().ifPresent(cost -> basic.put("metric", cost));
      link.delayMillis().ifPresent(millis -> basic.put("latency", Math.round(millis * 1e6)));
    }
    return root;
  }

  private static String port(JsonNode end) {
    return "of:" + end.get("dpid").asText() + "/" + end.get("port").asInt();
  }
}

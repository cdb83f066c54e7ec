package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
    return root.set("links", layout.links());
  }
}

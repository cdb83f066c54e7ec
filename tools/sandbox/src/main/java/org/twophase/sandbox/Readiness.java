package org.twophase.sandbox;

import java.io.IOException;
import java.net.Socket;
import java.util.Optional;

/** Tells whether a node has finished booting. */
final class Readiness {
  private final Node node;

  Readiness(Node node) {
    this.node = node;
  }

  /** What does not work yet, if anything. The cheap questions come first. */
  Optional<String> missing() {
    try (Socket probe = new Socket()) {
      probe.connect(node.ports().controller(), 1000);
    } catch (IOException e) {
      return Optional.of("the OpenFlow controller is not listening");
    }
    String state = node.rest().get("cluster").path("nodes").path(0).path("status").asText();
    if (!state.equals("READY")) {
      return Optional.of("the node is " + state + ", not READY");
    }
    Shell.Result summary = node.shell().run("onos:summary");
    return summary.status() == 0 ? Optional.empty() : Optional.of(summary.output());
  }
}

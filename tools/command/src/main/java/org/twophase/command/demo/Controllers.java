package org.twophase.command.demo;

import java.util.List;
import org.twophase.format.BadInputException;
import org.twophase.sandbox.Node;
import org.twophase.sandbox.Sandbox;

/** Kills and restarts the ONOS nodes of a demo's cluster, by their ids. */
record Controllers(Sandbox sandbox) {
  /** What {@code fail} and {@code repair} call an ONOS node; their {@code node} is a switch. */
  static final String KIND = "controller";

  static Node named(String id, List<Node> nodes) {
    return nodes.stream()
        .filter(node -> node.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("the demo has no ONOS node " + id + "; it has " + nodes));
  }

  /** Does nothing to a node that is down already. */
  void fail(String id) {
    if (sandbox.nodes().size() == 1) {
      throw new BadInputException("the demo has only one controller; start it with --cluster");
    }
    sandbox.kill(named(id, sandbox.nodes()));
  }

  /** Returns when the node has booted. */
  void repair(String id) {
    Node node = named(id, sandbox.nodes());
    if (!node.isDown()) {
      throw new BadInputException(KIND + " " + id + " has not failed");
    }
    sandbox.restart(node);
  }

  List<String> down() {
    return sandbox.nodes().stream().filter(Node::isDown).map(Node::id).toList();
  }
}

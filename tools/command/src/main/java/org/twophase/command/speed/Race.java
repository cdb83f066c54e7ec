package org.twophase.command.speed;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;

/** The planner's solve beside those of the peer's methods, of which there is at least one. */
record Race(Measurement planner, Map<Peer, Measurement> peers) {
  /** HiGHS keeps to its rows within 1e-7, and its interior-point method stops near the optimum. */
  private static final double TOLERANCE = 1e-5;

  /** Whether some method found the optimum within its time limit. */
  boolean peerFinished() {
    return peers.values().stream().anyMatch(peer -> peer.has("throughput"));
  }

  /** Whether every optimum that the peer found is between the plan's throughput and its bound. */
  boolean agrees() {
    return peers.values().stream()
        .filter(peer -> peer.has("throughput"))
        .mapToDouble(peer -> peer.get("throughput"))
        .allMatch(
            optimum ->
                optimum >= planner.get("throughput") * (1 - TOLERANCE)
                    && optimum <= planner.get("upperBound") * (1 + TOLERANCE));
  }

  /** The peer's shortest time over the planner's. If the peer did not finish, it is more. */
  double ratio() {
    return peers.values().stream()
            .filter(peer -> peer.has("throughput") == peerFinished())
            .min(Comparator.comparingDouble(Measurement::seconds))
            .orElseThrow()
            .seconds()
        / planner.seconds();
  }

  String conclusion() {
    if (!agrees()) {
      return "The answers DISAGREE: the peer's optimum is not between the throughput and the bound.";
    }
    return String.format(
        Locale.ROOT,
        peerFinished()
            ? "The answers agree. The peer's fastest method takes %.1f times as long."
            : "The peer did not finish, so it takes more than %.1f times as long.",
        Math.floor(10 * ratio()) / 10);
  }
}

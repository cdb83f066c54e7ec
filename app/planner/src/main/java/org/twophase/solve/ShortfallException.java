package org.twophase.solve;

import com.google.common.collect.ImmutableMap;

/** The hoses do not fit within the links' capacities: by how much, and where. */
public final class ShortfallException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final double throughput;
  private final ImmutableMap<String, Double> missingMbps;

  ShortfallException(double throughput, ImmutableMap<String, Double> missingMbps) {
    super("the hoses do not fit; capacity is missing on " + Obstacles.names(missingMbps.keySet()));
    this.throughput = throughput;
    this.missingMbps = missingMbps;
  }

  /** The multiple of the hoses that does fit. */
  public double throughput() {
    return throughput;
  }

  /** By the link's id, additions that make the hoses fit, with the least sum that was found. */
  public ImmutableMap<String, Double> missingMbps() {
    return missingMbps;
  }
}

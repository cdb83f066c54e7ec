package org.twophase.plan;

/** The two legs of a packet's way. */
public enum Phase {
  /** From the ingress to an intermediate. */
  ONE,
  /** From that intermediate to the egress. */
  TWO;

  /** 1 or 2, as files and commands write it. */
  public int number() {
    return this == ONE ? 1 : 2;
  }
}

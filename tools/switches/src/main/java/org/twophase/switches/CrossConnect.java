package org.twophase.switches;

import java.util.OptionalInt;

/** One direction of a light path through a ROADM. */
public record CrossConnect(Side in, Side out) {
  /** A port and the channel on it. An add/drop port carries one signal, so it needs none. */
  public record Side(int port, OptionalInt channel) {}
}

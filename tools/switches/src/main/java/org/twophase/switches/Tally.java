package org.twophase.switches;

import org.projectfloodlight.openflow.types.U64;

/** What has passed one way through a port: real frames, and a pretended steady load. */
final class Tally {
  private static final int LOAD_FRAME_BYTES = 1000;

  private long frames;
  private long bytes;
  private double loadFrames;
  private double loadFramesPerNano;
  private long countedAtNanos;

  void count(Frame frame) {
    frames++;
    bytes += frame.bytes().length;
  }

  /** Takes effect from the last {@link #advance}. */
  void setLoad(double mbps) {
    loadFramesPerNano = mbps / 1e3 / Byte.SIZE / LOAD_FRAME_BYTES;
  }

  /** Counts the load up to a moment, if the port has been up since the last. */
  void advance(long nowNanos, boolean up) {
    if (up) {
      loadFrames += loadFramesPerNano * (nowNanos - countedAtNanos);
    }
    countedAtNanos = nowNanos;
  }

  void clear() {
    frames = 0;
    bytes = 0;
    loadFrames = 0;
  }

  U64 frames() {
    return U64.of(frames + (long) loadFrames);
  }

  U64 bytes() {
    return U64.of(bytes + ((long) loadFrames) * LOAD_FRAME_BYTES);
  }
}

package org.twophase.controller.install;

/** Stands before each write to ONOS's stores, and lets only the leader's through. */
public interface Fence {
  /**
   * Returns if this node may still write.
   *
   * @throws Deposed otherwise
   */
  void check();

  /** This node no longer leads. Whatever it was doing is left to the one that does. */
  final class Deposed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Deposed() {
      super("this node is no longer in charge");
    }
  }
}

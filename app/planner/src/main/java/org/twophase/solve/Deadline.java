package org.twophase.solve;

/** A time that is some seconds, or infinitely many, after this was made. */
final class Deadline {
  private final long startNanos = System.nanoTime();
  private final double seconds;

  Deadline(double seconds) {
    this.seconds = seconds;
  }

  double elapsedSeconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  double secondsLeft() {
    return seconds - elapsedSeconds();
  }

  boolean hasPassed() {
    return secondsLeft() <= 0;
  }
}

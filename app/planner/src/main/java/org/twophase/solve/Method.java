package org.twophase.solve;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a plan is searched for. Either way it comes with a proved bound on the optimum. */
public enum Method {
  /** Linear programming by column generation. It needs OR-Tools' native library. */
  EXACT(1e-6),
  /** A primal-dual approximation scheme, in pure Java. */
  APPROX(0.05);

  private final double defaultGap;

  Method(double defaultGap) {
    this.defaultGap = defaultGap;
  }

  /** The method with this {@link #label()}, if there is one. */
  public static Optional<Method> labelled(String label) {
    return Arrays.stream(values()).filter(method -> method.label().equals(label)).findFirst();
  }

  /** Its name in files and commands. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  double defaultGap() {
    return defaultGap;
  }
}

package org.twophase.network;

import com.google.auto.value.AutoValue;

/** One direction of a link. It names its link, so it means the same after a capacity changes. */
@AutoValue
public abstract class Arc {
  public static Arc of(String link, String from, String to) {
    return new AutoValue_Arc(link, from, to);
  }

  Arc() {}

  /** The {@link Link#id()} of its link, which tells parallel links apart. */
  public abstract String link();

  public abstract String from();

  public abstract String to();
}

package org.twophase.network;

import com.google.auto.value.AutoValue;

/** Where traffic enters the network and where it leaves: one entry of a traffic matrix. */
@AutoValue
public abstract class RouterPair {
  public static RouterPair of(String ingress, String egress) {
    return new AutoValue_RouterPair(ingress, egress);
  }

  RouterPair() {}

  public abstract String ingress();

  public abstract String egress();
}

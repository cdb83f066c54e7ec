package org.twophase.controller.config;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSet;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip4Prefix;
import org.twophase.network.Hose;

/** What the operator says of one router. All of it is optional. */
@AutoValue
public abstract class RouterSettings {
  static Builder builder() {
    return new AutoValue_RouterSettings.Builder().prefixes(Set.of());
  }

  public abstract Optional<String> name();

  public abstract Optional<Hose> hose();

  /** The addresses that leave the backbone here. */
  public abstract ImmutableSet<Ip4Prefix> prefixes();

  /** The address by which its hosts know this router. */
  public abstract Optional<Ip4Address> gateway();

  /** The customer's router, which takes whatever in the prefixes is not attached directly. */
  public abstract Optional<Ip4Address> nextHop();

  @AutoValue.Builder
  abstract static class Builder {
    abstract Builder name(String name);

    abstract Builder hose(Hose hose);

    abstract Builder prefixes(Set<Ip4Prefix> prefixes);

    abstract Builder gateway(Ip4Address gateway);

    abstract Builder nextHop(Ip4Address nextHop);

    abstract RouterSettings build();
  }
}

package org.twophase.controller.topology;

import static java.util.Objects.requireNonNull;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.LinkKey;
import org.twophase.controller.config.RouterSettings;
import org.twophase.controller.config.Settings;
import org.twophase.network.Arc;
import org.twophase.network.Network;
import org.twophase.network.RouterPair;

/** The network that is planned for, and the switches and ports that it stands for. */
@AutoValue
public abstract class Backbone {
  /**
   * Joins what is discovered with what is configured.
   *
   * @throws org.twophase.api.TwoPhaseException if a capacity or hose cannot be known
   */
  public static Backbone of(Inventory inventory, Settings settings) {
    return new Survey(inventory, settings).backbone();
  }

  static Backbone of(
      Network network,
      ImmutableBiMap<String, DeviceId> devices,
      ImmutableBiMap<Arc, LinkKey> cables,
      Settings settings,
      ImmutableList<String> missing,
      List<String> notes) {
    return new AutoValue_Backbone(
        network, devices, cables, settings, missing, ImmutableList.copyOf(notes));
  }

  public abstract Network network();

  public abstract ImmutableBiMap<String, DeviceId> devices();

  /** The two ports of each arc. */
  public abstract ImmutableBiMap<Arc, LinkKey> cables();

  public abstract Settings settings();

  /** Configured routers that are not connected to ONOS, and so not in the network. */
  public abstract ImmutableList<String> missing();

  /** What was assumed or left out, in words for the operator. */
  public abstract ImmutableList<String> notes();

  public final DeviceId device(String router) {
    return requireNonNull(devices().get(router), router);
  }

  /** The port by which an arc leaves its router. */
  public final ConnectPoint exit(Arc arc) {
    return requireNonNull(cables().get(arc)).src();
  }

  /** The port by which an arc enters the next router. */
  public final ConnectPoint entry(Arc arc) {
    return requireNonNull(cables().get(arc)).dst();
  }

  public final RouterSettings settings(String router) {
    return settings().router(device(router));
  }

  /** The routers at which traffic enters or leaves: those with a hose or a prefix. */
  @Memoized
  public ImmutableSet<String> edgeRouters() {
    return network().routers().stream()
        .filter(
            router -> !network().hose(router).isNone() || !settings(router).prefixes().isEmpty())
        .collect(ImmutableSet.toImmutableSet());
  }

  /** Every ordered pair of edge routers. */
  public final ImmutableList<RouterPair> pairs() {
    ImmutableSet<String> edges = edgeRouters();
    ImmutableList.Builder<RouterPair> pairs = ImmutableList.builder();
    for (String ingress : edges) {
      for (String egress : edges) {
        if (!ingress.equals(egress)) {
          pairs.add(RouterPair.of(ingress, egress));
        }
      }
    }
    return pairs.build();
  }
}

package org.twophase.controller.topology;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip4Prefix;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.Host;
import org.twophase.controller.config.RouterSettings;

/** Which router each IP address lies behind, and where the known hosts are plugged in. */
@AutoValue
public abstract class Addresses {
  /** The locally administered address by which hosts know every router. */
  public static final MacAddress ROUTER_MAC = MacAddress.valueOf("02:74:77:6f:70:68");

  /**
   * With prefixes configured, a host counts only within its own router's, so that it cannot draw
   * another's traffic. With none, each host is a prefix of its own.
   */
  public static Addresses of(Backbone backbone, Iterable<Host> knownHosts) {
    Map<Ip4Prefix, String> prefixes = new HashMap<>();
    // An absent router keeps its prefixes, or a shorter one would draw their traffic elsewhere.
    backbone
        .settings()
        .routers()
        .forEach(
            (device, settings) -> {
              String router =
                  backbone
                      .devices()
                      .inverse()
                      .getOrDefault(device, settings.name().orElse("" + device));
              settings.prefixes().forEach(prefix -> prefixes.put(prefix, router));
            });
    boolean configured = backbone.settings().hasPrefixes();
    Set<String> edges = backbone.servingRouters();
    Map<Ip4Address, Host> hosts = new TreeMap<>();
    for (Host host : latestLast(knownHosts)) {
      String router = backbone.devices().inverse().get(host.location().deviceId());
      if (router == null || !edges.contains(router)) {
        continue;
      }
      RouterSettings settings = backbone.settings(router);
      for (IpAddress any : host.ipAddresses()) {
        Ip4Address address = any.getIp4Address();
        if (address == null
            || address.isZero()
            || settings.gateway().equals(Optional.of(address))) {
          continue;
        }
        if (!configured) {
          prefixes.put(Ip4Prefix.valueOf(address, Ip4Prefix.MAX_MASK_LENGTH), router);
        }
        if (!configured
            || longestMatch(prefixes, address).equals(Optional.of(router))
            || settings.nextHop().equals(Optional.of(address))) {
          hosts.put(address, host);
        }
      }
    }
    return new AutoValue_Addresses(ImmutableMap.copyOf(prefixes), ImmutableMap.copyOf(hosts));
  }

  /** Each prefix, with the router at which it leaves the backbone. */
  public abstract ImmutableMap<Ip4Prefix, String> prefixes();

  public abstract ImmutableMap<Ip4Address, Host> hosts();

  /**
   * Made-up addresses, from the reserved 240.0.0.0/4, for the edge routers that have none yet. The
   * tunnels to such a router can then be checked before its first host appears.
   */
  public final Addresses standIns(Backbone backbone) {
    Map<Ip4Prefix, String> standIns = new HashMap<>();
    for (String router : backbone.edgeRouters()) {
      if (samples(router).isEmpty()) {
        standIns.put(
            Ip4Prefix.valueOf(0xf000_0000 + standIns.size(), Ip4Prefix.MAX_MASK_LENGTH), router);
      }
    }
    return new AutoValue_Addresses(ImmutableMap.copyOf(standIns), ImmutableMap.of());
  }

  public final Addresses plus(Addresses standIns) {
    Map<Ip4Prefix, String> all = new HashMap<>(prefixes());
    all.putAll(standIns.prefixes());
    return new AutoValue_Addresses(ImmutableMap.copyOf(all), hosts());
  }

  /** The router with the longest prefix that holds the address. */
  public final Optional<String> routerOf(Ip4Address address) {
    return longestMatch(prefixes(), address);
  }

  /** One address from each of the router's prefixes, a known host's where there is one. */
  public final ImmutableList<Ip4Address> samples(String router) {
    return prefixes().keySet().stream()
        .filter(prefix -> router.equals(prefixes().get(prefix)))
        .flatMap(prefix -> sample(prefix, router).stream())
        .sorted()
        .collect(ImmutableList.toImmutableList());
  }

  /** Longer prefixes may take parts of it; what they leave starts at its start or after theirs. */
  private Optional<Ip4Address> sample(Ip4Prefix prefix, String router) {
    return Streams.concat(
            hosts().keySet().stream(),
            ImmutableList.of(prefix.address()).stream(),
            prefixes().keySet().stream().map(Addresses::after).sorted())
        .filter(
            address -> prefix.contains(address) && routerOf(address).equals(Optional.of(router)))
        .findFirst();
  }

  private static Ip4Address after(Ip4Prefix prefix) {
    long size = 1L << (Ip4Prefix.MAX_MASK_LENGTH - prefix.prefixLength());
    return Ip4Address.valueOf((int) (prefix.address().toInt() + size));
  }

  private static Optional<String> longestMatch(
      Map<Ip4Prefix, String> prefixes, Ip4Address address) {
    return prefixes.keySet().stream()
        .filter(prefix -> prefix.contains(address))
        .max(comparingInt(Ip4Prefix::prefixLength))
        .map(prefixes::get);
  }

  /** Untagged hosts, in an order that lets the one seen last keep a contested address. */
  private static ImmutableList<Host> latestLast(Iterable<Host> hosts) {
    return Streams.stream(hosts)
        .filter(host -> host.vlan().equals(VlanId.NONE) && !host.mac().equals(ROUTER_MAC))
        .sorted(comparing((Host host) -> host.location().time()).thenComparing(h -> "" + h.id()))
        .collect(ImmutableList.toImmutableList());
  }
}

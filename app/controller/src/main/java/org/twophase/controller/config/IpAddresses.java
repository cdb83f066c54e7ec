package org.twophase.controller.config;

import com.google.common.collect.ImmutableList;
import com.google.common.net.InetAddresses;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/** What the app takes for an IP address, and which of them it routes. */
public final class IpAddresses {
  /** Multicast, broadcast and IPv6's link-local addresses, which not even a default route takes. */
  public static final ImmutableList<IpPrefix> NEVER_ROUTED =
      ImmutableList.of(
          IpPrefix.valueOf("224.0.0.0/4"),
          IpPrefix.valueOf("255.255.255.255/32"),
          IpPrefix.valueOf("fe80::/10"),
          IpPrefix.valueOf("ff00::/8"));

  private IpAddresses() {}

  /** The address that text spells. It never asks DNS, and takes no IPv4 address written as IPv6. */
  public static Optional<IpAddress> parse(String text) {
    return Optional.of(text)
        .filter(each -> each.matches("[0-9a-fA-F.:]+") && InetAddresses.isInetAddress(each))
        .map(IpAddress::valueOf)
        .filter(address -> address.isIp6() == text.contains(":"));
  }

  public static boolean isRoutable(IpAddress address) {
    return NEVER_ROUTED.stream().noneMatch(prefix -> prefix.contains(address));
  }
}

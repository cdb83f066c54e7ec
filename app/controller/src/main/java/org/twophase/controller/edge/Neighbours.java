package org.twophase.controller.edge;

import static org.twophase.controller.topology.Addresses.ROUTER_MAC;

import java.util.Optional;
import java.util.Set;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.IPv4;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.twophase.controller.config.RouterSettings;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;

/**
 * Decides what an edge router does with a packet that reaches the controller.
 *
 * <p>Routers do proxy ARP: they answer with their own MAC address for whatever they can deliver. So
 * hosts may share one subnet across the backbone, or each use a gateway.
 */
public final class Neighbours {
  /** What can be done about a packet. */
  interface Actions {
    void reply(Ethernet packet);

    /** Asks for the owner of an address, on the edge ports of these routers. */
    void search(Ip4Address address, Set<String> routers);
  }

  private final Backbone backbone;
  private final Addresses addresses;

  public Neighbours(Backbone backbone, Addresses addresses) {
    this.backbone = backbone;
    this.addresses = addresses;
  }

  Backbone backbone() {
    return backbone;
  }

  void handle(Ethernet packet, ConnectPoint port, boolean fromEdge, Actions actions) {
    String router = backbone.devices().inverse().get(port.deviceId());
    if (router == null
        || packet.getVlanID() != VlanId.UNTAGGED
        || ROUTER_MAC.equals(packet.getSourceMAC())) {
      return;
    }
    if (packet.getPayload() instanceof ARP && fromEdge) {
      handleArp(packet, port, router, actions);
    } else if (packet.getPayload() instanceof IPv4) {
      handleUndelivered(packet, fromEdge, router, actions);
    }
  }

  private void handleArp(Ethernet packet, ConnectPoint port, String router, Actions actions) {
    ARP arp = (ARP) packet.getPayload();
    if (arp.getOpCode() != ARP.OP_REQUEST
        || arp.getProtocolType() != ARP.PROTO_TYPE_IP
        || arp.getProtocolAddressLength() != Ip4Address.BYTE_LENGTH) {
      return;
    }
    Ip4Address sender = Ip4Address.valueOf(arp.getSenderProtocolAddress());
    Ip4Address target = Ip4Address.valueOf(arp.getTargetProtocolAddress());
    // To answer a host that checks or announces its own address would tell it of a conflict.
    if (sender.isZero() || sender.equals(target)) {
      return;
    }
    Host host = addresses.hosts().get(target);
    Optional<String> owner = addresses.routerOf(target);
    boolean elsewhere =
        host != null
            ? host.locations().stream().noneMatch(port::equals)
            : owner.isPresent() && !owner.get().equals(router);
    if (elsewhere || isGateway(router, target)) {
      actions.reply(ARP.buildArpReply(target, ROUTER_MAC, packet));
    } else if (host == null && owner.isPresent()) {
      actions.search(target, Set.of(router));
    } else if (host == null && !backbone.settings().hasPrefixes()) {
      actions.search(target, backbone.servingRouters());
    }
  }

  /** An IP packet comes here when its egress has no rule for the host yet. */
  private void handleUndelivered(
      Ethernet packet, boolean fromEdge, String router, Actions actions) {
    IPv4 ip = (IPv4) packet.getPayload();
    Ip4Address target = Ip4Address.valueOf(ip.getDestinationAddress());
    if (isGateway(router, target)) {
      if (fromEdge
          && ip.getPayload() instanceof ICMP
          && ((ICMP) ip.getPayload()).getIcmpType() == ICMP.TYPE_ECHO_REQUEST) {
        actions.reply(ICMP.buildIcmpReply(packet).setSourceMACAddress(ROUTER_MAC));
      }
    } else if (addresses.routerOf(target).equals(Optional.of(router))) {
      actions.search(backbone.settings(router).nextHop().orElse(target), Set.of(router));
    }
  }

  /** The request that a router sends in a search. With no gateway address it is an ARP probe. */
  Ethernet request(Ip4Address target, String router) {
    RouterSettings settings = backbone.settings(router);
    Ip4Address sender = settings.gateway().orElse(Ip4Address.ZERO);
    return ARP.buildArpRequest(
        ROUTER_MAC.toBytes(), sender.toOctets(), target.toOctets(), VlanId.UNTAGGED);
  }

  private boolean isGateway(String router, Ip4Address address) {
    return backbone.settings(router).gateway().equals(Optional.of(address));
  }
}

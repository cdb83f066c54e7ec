package org.twophase.controller.rules;

import static org.twophase.controller.rules.Pipeline.ARRIVAL_TABLE;
import static org.twophase.controller.rules.Pipeline.DELIVERY_TABLE;
import static org.twophase.controller.rules.Pipeline.INTERMEDIATE_TABLE;
import static org.twophase.controller.rules.Pipeline.actions;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.List;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.twophase.controller.config.IpAddresses;
import org.twophase.controller.config.RouterSettings;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.network.RouterPair;

/** The rules that take IP packets into the tunnels, and from the tunnels to the hosts. */
public final class EdgeRules {
  private final Pipeline pipeline;
  private final Backbone backbone;
  private final Addresses addresses;
  private final SetMultimap<ConnectPoint, HostId> hostsByPort = HashMultimap.create();
  private final List<FlowRule> flows = new ArrayList<>();

  private EdgeRules(Pipeline pipeline, Backbone backbone, Addresses addresses) {
    this.pipeline = pipeline;
    this.backbone = backbone;
    this.addresses = addresses;
    for (Host host : Iterables.concat(addresses.hosts().values(), addresses.nextHops().values())) {
      hostsByPort.put(
          new ConnectPoint(host.location().deviceId(), host.location().port()), host.id());
    }
  }

  public static ImmutableList<FlowRule> compile(
      Backbone backbone, Rules rules, Addresses addresses) {
    EdgeRules edge = new EdgeRules(rules.pipeline(), backbone, addresses);
    for (String router : backbone.servingRouters()) {
      edge.addIngress(router, rules);
      edge.addEgress(router);
      edge.addDrops(router);
    }
    edge.addHosts();
    edge.flows.addAll(NeighbourRules.compile(rules.pipeline(), backbone, addresses));
    return ImmutableList.copyOf(edge.flows);
  }

  /** The rules that {@link Addresses#standIns} would get. They are walked, and never installed. */
  public static ImmutableList<FlowRule> forStandIns(
      Backbone backbone, Rules rules, Addresses standIns) {
    EdgeRules edge = new EdgeRules(rules.pipeline(), backbone, standIns);
    for (String router : backbone.edgeRouters()) {
      edge.addIngress(router, rules);
    }
    standIns
        .prefixes()
        .forEach(
            (prefix, router) -> {
              if (backbone.edgeRouters().contains(router)) {
                edge.add(
                    backbone.device(router),
                    DELIVERY_TABLE,
                    hostRank(prefix),
                    prefix,
                    actions().punt());
              }
            });
    return ImmutableList.copyOf(edge.flows);
  }

  private void addIngress(String router, Rules rules) {
    addresses
        .prefixes()
        .forEach(
            (prefix, egress) -> {
              // With no way to the egress it is dropped, or a shorter prefix would mislead it.
              TrafficTreatment.Builder actions =
                  egress.equals(router)
                      ? actions().transition(DELIVERY_TABLE)
                      : rules
                          .splitterId(RouterPair.of(router, egress))
                          .map(id -> mark(prefix).group(id))
                          .orElseGet(() -> actions().drop());
              add(backbone.device(router), ARRIVAL_TABLE, prefix.prefixLength(), prefix, actions);
            });
  }

  private void addEgress(String router) {
    DeviceId device = backbone.device(router);
    flows.add(
        pipeline.rule(
            device,
            INTERMEDIATE_TABLE,
            0,
            Pipeline.labelled(Pipeline.EXPLICIT_NULL),
            actions().popMpls(Pipeline.IPV4).transition(DELIVERY_TABLE)));
    if (addresses.prefixes().entrySet().stream()
        .anyMatch(each -> each.getKey().isIp6() && each.getValue().equals(router))) {
      flows.add(
          pipeline.rule(
              device,
              INTERMEDIATE_TABLE,
              1,
              Pipeline.labelled(Pipeline.EXPLICIT_NULL).matchEthDst(Pipeline.IPV6_MARK),
              actions().popMpls(Pipeline.IPV6).transition(DELIVERY_TABLE)));
    }
    RouterSettings settings = backbone.settings(router);
    for (IpPrefix prefix : settings.prefixes()) {
      Host nextHop = addresses.nextHops().get(router, prefix.version());
      if (nextHop == null) {
        add(device, DELIVERY_TABLE, prefix.prefixLength(), prefix, actions().punt());
      } else {
        addDelivery(prefix.prefixLength(), prefix, nextHop);
      }
    }
    for (IpAddress gateway : settings.gateways()) {
      IpPrefix own = gateway.toIpPrefix();
      add(device, ARRIVAL_TABLE, hostRank(own), own, actions().punt());
    }
  }

  /** Keeps from a short prefix, such as a default route, what must stay on its link. */
  private void addDrops(String router) {
    for (IpPrefix never : IpAddresses.NEVER_ROUTED) {
      if (addresses.prefixes().keySet().stream().anyMatch(prefix -> prefix.contains(never))) {
        add(backbone.device(router), ARRIVAL_TABLE, never.prefixLength(), never, actions().drop());
      }
    }
  }

  private void addHosts() {
    addresses
        .hosts()
        .forEach(
            (address, host) ->
                addDelivery(hostRank(address.toIpPrefix()), address.toIpPrefix(), host));
  }

  /** A prefix ranks by its length. A host ranks above them all, its own /32 or /128 included. */
  private static int hostRank(IpPrefix host) {
    return host.prefixLength() + 1;
  }

  private static TrafficTreatment.Builder mark(IpPrefix to) {
    return to.isIp6() ? actions().setEthDst(Pipeline.IPV6_MARK) : actions();
  }

  private void addDelivery(int rank, IpPrefix to, Host host) {
    ConnectPoint at = host.location();
    add(at.deviceId(), DELIVERY_TABLE, rank, to, readdress(host).setOutput(at.port()));
    if (hostsByPort.get(new ConnectPoint(at.deviceId(), at.port())).size() > 1) {
      // What a neighbour on the same port hands to the router goes back out of it.
      TrafficSelector.Builder handed =
          match(to).matchInPort(at.port()).matchEthDst(Addresses.ROUTER_MAC);
      flows.add(
          pipeline.rule(
              at.deviceId(),
              DELIVERY_TABLE,
              2 * rank + 1,
              handed,
              readdress(host).setOutput(PortNumber.IN_PORT)));
    }
  }

  /** Adds a rule at an even rank, which leaves room for an exception to it. */
  private void add(
      DeviceId device, int table, int rank, IpPrefix to, TrafficTreatment.Builder actions) {
    flows.add(pipeline.rule(device, table, 2 * rank, match(to), actions));
  }

  private static TrafficTreatment.Builder readdress(Host host) {
    return actions().setEthSrc(Addresses.ROUTER_MAC).setEthDst(host.mac());
  }

  private static TrafficSelector.Builder match(IpPrefix to) {
    TrafficSelector.Builder match =
        DefaultTrafficSelector.builder()
            .matchEthType(to.isIp6() ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4);
    // A switch reports a /0 back as no match at all, which ONOS would take for another rule.
    if (to.prefixLength() == 0) {
      return match;
    }
    return to.isIp6() ? match.matchIPv6Dst(to) : match.matchIPDst(to);
  }
}

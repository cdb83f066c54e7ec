package org.twophase.controller.topology;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.LinkKey;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.optical.Circuit;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.Router;

/** The optical layer under a {@link Backbone}, whose links are then its circuits. */
@AutoValue
public abstract class Optics {
  public static Optics of(
      OpticalNetwork network,
      Map<String, DeviceId> switches,
      Map<String, LinkKey> fibres,
      Map<String, LinkKey> drops,
      List<Circuit> circuits) {
    return new AutoValue_Optics(
        network,
        ImmutableBiMap.copyOf(switches),
        ImmutableMap.copyOf(fibres),
        ImmutableMap.copyOf(drops),
        ImmutableList.copyOf(circuits));
  }

  /** With only the ports and channels that are free, or that these circuits have. */
  public abstract OpticalNetwork network();

  public abstract ImmutableBiMap<String, DeviceId> switches();

  /** By id, each in the direction from its first switch. */
  public abstract ImmutableMap<String, LinkKey> fibres();

  /** The cables from the routers to their switches, by names such as {@code Ash/3}. */
  public abstract ImmutableMap<String, LinkKey> drops();

  public abstract ImmutableList<Circuit> circuits();

  /** Each circuit's light path, by the id of its link. */
  @Memoized
  public ImmutableMap<String, Lightpath> lightpaths() {
    return circuits().stream().collect(ImmutableMap.toImmutableMap(Circuit::id, this::lightpath));
  }

  /** The cable that a circuit has to a router's port. */
  final LinkKey drop(String router, String port) {
    return requireNonNull(drops().get(router + "/" + port));
  }

  /** All its cables, as the {@link Inventory} lists them. */
  final Set<LinkKey> cables() {
    return Streams.concat(
            drops().values().stream(),
            fibres().values().stream(),
            fibres().values().stream().map(Cabling::reverse))
        .collect(toSet());
  }

  /** The ports of a fibre, of the fibres in a risk group, or of those at a switch. */
  final ImmutableSet<ConnectPoint> ports(String risk) {
    return network().fibres().values().stream()
        .filter(
            fibre ->
                fibre.riskGroups().contains(risk)
                    || List.of(fibre.id(), fibre.from(), fibre.to()).contains(risk))
        .map(fibre -> requireNonNull(fibres().get(fibre.id())))
        .flatMap(cable -> Stream.of(cable.src(), cable.dst()))
        .collect(ImmutableSet.toImmutableSet());
  }

  final boolean hasAllOf(Circuit circuit) {
    return fibres().keySet().containsAll(circuit.fibres())
        && drops().containsKey(circuit.from() + "/" + circuit.fromPort())
        && drops().containsKey(circuit.to() + "/" + circuit.toPort());
  }

  /** The routers, and apart from them the switches with their fibres. */
  final Network fibresAsLinks() {
    Map<String, Hose> nodes =
        new LinkedHashMap<>(Maps.transformValues(network().routers(), Router::hose));
    switches().keySet().forEach(name -> nodes.put(name, Hose.none()));
    return Network.of(
        nodes,
        network().fibres().values().stream()
            .map(
                fibre ->
                    Link.builder(fibre.id(), fibre.from(), fibre.to(), network().circuitMbps())
                        .build())
            .collect(toList()));
  }

  final Optics with(List<Circuit> circuits) {
    return of(network(), switches(), fibres(), drops(), circuits);
  }

  private Lightpath lightpath(Circuit circuit) {
    List<LinkKey> hops = new ArrayList<>();
    for (int hop = 0; hop < circuit.fibres().size(); hop++) {
      LinkKey fibre = requireNonNull(fibres().get(circuit.fibres().get(hop)));
      boolean forwards = fibre.src().deviceId().equals(switches().get(circuit.switches().get(hop)));
      hops.add(forwards ? fibre : Cabling.reverse(fibre));
    }
    return Lightpath.of(
        drop(circuit.from(), circuit.fromPort()),
        hops,
        circuit.channels(),
        drop(circuit.to(), circuit.toPort()));
  }
}

package org.twophase.controller.topology;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.GridType;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.OchSignal;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.resource.ResourceService;
import org.onosproject.net.resource.Resources;

/** Takes the {@link OpticalInventory} from ONOS. */
public final class OpticalDiscovery {
  private static final Set<Device.Type> SWITCHES = Set.of(Device.Type.ROADM, Device.Type.ROADM_OTN);

  private final DeviceService devices;
  private final LinkService links;
  private final FlowRuleService flows;
  private final Cabling cabling;
  private final Supplier<Set<Lightpath>> installed;

  /** Each is a read of the replicated store. They last less long than planning waits for quiet. */
  private final LoadingCache<ConnectPoint, ImmutableSet<Integer>> channels;

  /** Takes the installed plan's light paths too. */
  public OpticalDiscovery(
      DeviceService devices,
      LinkService links,
      FlowRuleService flows,
      ResourceService resources,
      Supplier<Set<Lightpath>> installed) {
    this.devices = devices;
    this.links = links;
    this.flows = flows;
    this.cabling = new Cabling(devices, links);
    this.installed = installed;
    this.channels =
        CacheBuilder.newBuilder()
            .expireAfterWrite(3, TimeUnit.SECONDS)
            .build(CacheLoader.from(port -> channels(resources, port)));
  }

  /** What the optical switches' confirmed rules connect now, over the fibres that are up. */
  public Set<Lightpath> lit() {
    Map<DeviceId, String> switches = switches();
    return crossConnects(switches).walk(drops(switches), fibres(switches));
  }

  /** Nothing, unless some router hangs off an optical switch. */
  Optional<OpticalInventory> inventory() {
    Map<DeviceId, String> switches = switches();
    Set<LinkKey> drops = drops(switches);
    if (drops.isEmpty()) {
      return Optional.empty();
    }
    Set<LinkKey> fibres = fibres(switches);
    CrossConnects rules = crossConnects(switches);
    return Optional.of(
        OpticalInventory.builder()
            .switches(switches)
            .fibres(
                Maps.toMap(
                    fibres,
                    fibre ->
                        Sets.intersection(
                                channels.getUnchecked(fibre.src()),
                                channels.getUnchecked(fibre.dst()))
                            .immutableCopy()))
            .drops(
                Maps.toMap(
                    drops,
                    drop ->
                        Optional.ofNullable(devices.getPort(drop.src()))
                            .map(Port::portSpeed)
                            .orElse(0L)))
            .lit(rules.walk(drops, fibres))
            .ours(installed.get())
            .claims(rules.claims(drops.stream().map(LinkKey::dst).collect(toSet())))
            .build());
  }

  private Map<DeviceId, String> switches() {
    return Streams.stream(devices.getAvailableDevices())
        .filter(device -> SWITCHES.contains(device.type()))
        .collect(Collectors.toMap(Device::id, Discovery::name));
  }

  private Set<LinkKey> drops(Map<DeviceId, String> switches) {
    return linksInto(switches)
        .filter(cabling::isDrop)
        .map(LinkKey::linkKey)
        .filter(cabling::isUp)
        .collect(toSet());
  }

  private Set<LinkKey> fibres(Map<DeviceId, String> switches) {
    return linksInto(switches)
        .filter(
            link -> link.type() == Link.Type.OPTICAL && switches.containsKey(link.src().deviceId()))
        .filter(link -> !link.src().deviceId().equals(link.dst().deviceId()))
        .map(LinkKey::linkKey)
        .filter(fibre -> cabling.isUp(fibre) && cabling.isUp(Cabling.reverse(fibre)))
        .collect(toSet());
  }

  private Stream<Link> linksInto(Map<DeviceId, String> switches) {
    return switches.keySet().stream()
        .flatMap(device -> links.getDeviceIngressLinks(device).stream());
  }

  private CrossConnects crossConnects(Map<DeviceId, String> switches) {
    return new CrossConnects(
        switches.keySet().stream()
            .flatMap(device -> Streams.stream(flows.getFlowEntries(device)))
            .collect(toList()));
  }

  /**
   * ONOS registers slices of 12.5 GHz, numbered in steps of half that. A channel is four of them.
   */
  private static ImmutableSet<Integer> channels(ResourceService resources, ConnectPoint port) {
    Set<Integer> slices =
        resources
            .getRegisteredResources(Resources.discrete(port.deviceId(), port.port()).id())
            .stream()
            .flatMap(resource -> resource.valueAs(OchSignal.class).stream())
            .filter(signal -> signal.gridType() == GridType.FLEX)
            .map(OchSignal::spacingMultiplier)
            .collect(toSet());
    return slices.stream()
        .filter(
            first ->
                Math.floorMod(first + 3, 8) == 0
                    && slices.containsAll(List.of(first + 2, first + 4, first + 6)))
        .map(first -> (first + 3) / 8)
        .sorted()
        .collect(ImmutableSet.toImmutableSet());
  }
}

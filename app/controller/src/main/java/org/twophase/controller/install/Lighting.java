package org.twophase.controller.install;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DefaultPath;
import org.onosproject.net.Link;
import org.onosproject.net.OduSignalType;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.OpticalConnectivityIntent;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.provider.ProviderId;
import org.twophase.controller.topology.Cabling;
import org.twophase.controller.topology.Lightpath;
import org.twophase.controller.topology.OpticalDiscovery;

/** What it takes to light a circuit through ONOS, and to see whether it is lit. */
public final class Lighting {
  final Cabling cabling;
  final OpticalDiscovery discovery;
  private final LinkService links;

  public Lighting(Cabling cabling, OpticalDiscovery discovery, LinkService links) {
    this.cabling = cabling;
    this.discovery = discovery;
    this.links = links;
  }

  /** The intent for just this path and wavelength; none if ONOS has lost one of its fibres. */
  Optional<Intent> intent(Lightpath path, ApplicationId app) {
    List<Link> fibres =
        path.fibres().stream()
            .map(fibre -> links.getLink(fibre.src(), fibre.dst()))
            .collect(toList());
    if (fibres.contains(null)) {
      return Optional.empty();
    }
    return Optional.of(
        OpticalConnectivityIntent.builder()
            .appId(app)
            .key(Key.of(path.key(), app))
            .src(path.firstDrop().dst())
            .dst(path.lastDrop().dst())
            .bidirectional(true)
            // The intent needs one, but its compiler does not read it: the ports decide the rate.
            .signalType(OduSignalType.ODU4)
            .ochSignal(path.channels().stream().findFirst().map(Lightpath::signal))
            // No weight, since ONOS cannot serialise one for another node.
            .suggestedPath(
                fibres.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        new DefaultPath(ProviderId.NONE, ImmutableList.copyOf(fibres), null)))
            .build());
  }
}

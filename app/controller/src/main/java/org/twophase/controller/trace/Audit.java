package org.twophase.controller.trace;

import static java.util.stream.Collectors.toList;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.twophase.api.Trace;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Outage;
import org.twophase.network.RouterPair;
import org.twophase.verify.Route;
import org.twophase.verify.Routing;
import org.twophase.verify.Verdict;
import org.twophase.verify.Verifier;

/** What a set of tables guarantees: every pair is walked, and the verifier judges the routes. */
@AutoValue
public abstract class Audit {
  /** The tables must hold the rules for the addresses' {@link Addresses#standIns} too. */
  public static Audit of(Backbone backbone, Addresses known, Tables tables) {
    return during(Outage.none(), backbone, known, tables);
  }

  /** Audits the tables on what an outage leaves of the backbone. */
  public static Audit during(Outage outage, Backbone whole, Addresses known, Tables tables) {
    Backbone backbone = whole.without(outage);
    Addresses addresses = known.plus(known.standIns(whole));
    Walker walker = new Walker(backbone, addresses, tables);
    Map<String, List<IpAddress>> samples = new HashMap<>();
    Map<RouterPair, List<Route>> routes = new LinkedHashMap<>();
    List<String> faults = new ArrayList<>();
    List<RouterPair> pairs = backbone.pairs();
    for (RouterPair pair : pairs) {
      List<Trace> traces =
          samples.computeIfAbsent(pair.egress(), addresses::samples).stream()
              .map(address -> walker.trace(pair.ingress(), address))
              .collect(toList());
      fault(traces)
          .ifPresentOrElse(
              fault -> faults.add("from " + pair.ingress() + " to " + pair.egress() + ", " + fault),
              () -> routes.put(pair, routes(traces.get(0))));
    }
    Verdict verdict =
        backbone.network().hasTraffic()
            ? Verifier.verify(backbone.network(), Routing.of(routes))
            : Verdict.broken(List.of("no connected router may send to another"));
    if (faults.isEmpty()) {
      faults.addAll(verdict.faults());
    }
    return new AutoValue_Audit(pairs.size(), routes.size(), ImmutableList.copyOf(faults), verdict);
  }

  public abstract int pairs();

  public abstract int pairsReached();

  /** For each pair that is not reached, where its traffic is lost. */
  public abstract ImmutableList<String> faults();

  /** A pair that is not reached breaks it, unless the hoses allow that pair no traffic. */
  public abstract Verdict verdict();

  private static Optional<String> fault(List<Trace> traces) {
    for (Trace trace : traces) {
      for (Trace.Route route : trace.routes()) {
        if (route.fault().isPresent()) {
          return route.fault();
        }
      }
      if (!trace.routes().equals(traces.get(0).routes())) {
        return Optional.of("other rules take " + trace.address() + " its own way");
      }
    }
    return Optional.empty();
  }

  private static List<Route> routes(Trace trace) {
    return trace.routes().stream()
        .map(each -> Route.of(each.arcs(), each.share()))
        .collect(toList());
  }
}

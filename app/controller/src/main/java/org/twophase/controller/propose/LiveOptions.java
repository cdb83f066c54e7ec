package org.twophase.controller.propose;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.twophase.api.TwoPhaseException;
import org.twophase.network.Network;
import org.twophase.plan.Constraints;
import org.twophase.solve.SolveOptions;

/**
 * Fits the configured options to the network that is up. A router is drained, or a link avoided, so
 * that it can be switched off, so it may well be gone.
 */
final class LiveOptions {
  /** A link's id in the controller: the ports at its ends. */
  private static final Pattern CABLE = Pattern.compile("(.+)(/\\d+)[->](.+)(/\\d+)");

  private LiveOptions() {}

  /** The options without the routers and links that the network lacks. */
  static SolveOptions of(SolveOptions options, Network network) {
    Constraints given = options.constraints();
    Constraints.Builder left =
        given.toBuilder()
            .avoidLinks(Sets.difference(given.avoidLinks(), given.unknownLinks(network)));
    Optional<ImmutableSet<String>> intermediates =
        given.intermediates().map(all -> Sets.intersection(all, network.routers()).immutableCopy());
    intermediates.ifPresent(left::intermediates);
    try {
      return options.toBuilder()
          .drained(Sets.intersection(options.drained(), network.routers()))
          .constraints(left.build())
          .build();
    } catch (IllegalArgumentException e) {
      throw new TwoPhaseException(
          "too few of the configured intermediates are up: "
              + String.join(", ", given.intermediates().orElse(ImmutableSet.of())),
          e);
    }
  }

  /** Refuses constraints that cannot be what the operator means, while all routers are there. */
  static void requireFit(Constraints constraints, Network network) {
    Set<String> down =
        Sets.filter(constraints.unknownLinks(network), name -> mayBeDown(name, network));
    Optional<String> misfit =
        constraints.toBuilder()
            .avoidLinks(Sets.difference(constraints.avoidLinks(), down))
            .build()
            .misfit(network);
    if (misfit.isPresent()) {
      throw new TwoPhaseException("planning: " + misfit.get());
    }
  }

  /** Whether a name is that of two routers, or of two of their ports that no link has now. */
  private static boolean mayBeDown(String name, Network network) {
    Matcher cable = CABLE.matcher(name);
    if (cable.matches() && network.routers().containsAll(List.of(cable.group(1), cable.group(3)))) {
      return network.links().stream()
          .map(link -> CABLE.matcher(link.id()))
          .noneMatch(up -> up.matches() && !Sets.intersection(ports(up), ports(cable)).isEmpty());
    }
    return network.routers().stream()
        .anyMatch(
            from ->
                name.startsWith(from + "-")
                    && network.routers().contains(name.substring(from.length() + 1)));
  }

  private static Set<String> ports(Matcher cable) {
    return ImmutableSet.of(cable.group(1) + cable.group(2), cable.group(3) + cable.group(4));
  }
}

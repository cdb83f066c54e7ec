package org.twophase.format;

import static java.util.stream.Collectors.toList;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.twophase.network.Link;

/** The links of another tool's file, and the rules that make them ours whatever the format. */
final class LinkList {
  private final List<LinkDraft> links = new ArrayList<>();
  private final Map<List<Object>, Deque<LinkDraft>> unpaired = new HashMap<>();

  /** Adds a link. Opposite directions that agree in all else become one full-duplex link. */
  void add(LinkDraft link) {
    if (link.directed && link.id.isEmpty()) {
      Deque<LinkDraft> opposite = unpaired.get(link.seenFrom(link.to));
      if (opposite != null && !opposite.isEmpty()) {
        opposite.remove().directed = false;
        return;
      }
      unpaired.computeIfAbsent(link.seenFrom(link.from), key -> new ArrayDeque<>()).add(link);
    }
    links.add(link);
    Limits.checkLinks(links.size());
  }

  /** Puts the links in a draft that already has its routers. */
  void addTo(NetworkDraft draft, ReadOptions options) {
    Predicate<LinkDraft> loop = link -> link.from.equals(link.to);
    draft.note("Left out, as they end where they start", named(loop));
    links.removeIf(loop);
    draft.useDefaultCapacity(named(link -> link.capacityMbps.isEmpty()), options);
    // Files that know no costs write 0 for each.
    boolean hasCosts = links.stream().anyMatch(link -> link.cost.orElse(0) > 0);
    for (LinkDraft link : links) {
      if (!draft.routers.containsAll(List.of(link.from, link.to))) {
        String end = draft.routers.contains(link.from) ? link.to : link.from;
        throw Names.notANode(link.place, end, draft.routers);
      }
      if (link.id.isPresent() && !draft.reserveLinkId(link.id.get())) {
        throw new BadInputException(link + " has the id of an earlier link; give each its own");
      }
    }
    for (LinkDraft link : links) {
      double mbps = link.capacityMbps.orElse(draft.defaultCapacityMbps);
      if (BadInputException.at(link, () -> Rates.checked(mbps)) == 0) {
        throw new BadInputException(
            link + " has a capacity of 0; give its real one, or remove the link");
      }
      String id = link.id.orElseGet(() -> draft.newLinkId(link.from, link.to, link.directed));
      Link.Builder builder = Link.builder(id, link.from, link.to, mbps);
      if (hasCosts) {
        link.cost.ifPresent(builder::cost);
      }
      link.delayMillis.ifPresent(builder::delayMillis);
      draft.links.add(builder.directed(link.directed).riskGroups(link.riskGroups).build());
    }
  }

  private List<String> named(Predicate<LinkDraft> wanted) {
    return links.stream().filter(wanted).map(LinkDraft::toString).collect(toList());
  }
}

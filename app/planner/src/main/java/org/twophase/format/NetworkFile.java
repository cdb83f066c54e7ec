package org.twophase.format;

import com.google.auto.value.AutoValue;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.twophase.network.Hose;
import org.twophase.network.Network;

/** A network as read from a file, with what the user should know about how it was read. */
@AutoValue
public abstract class NetworkFile {
  /**
   * Reads a network in JSON or Rocketfuel's format, whichever its content shows.
   *
   * @throws BadInputException if a file cannot be used, or the network has no traffic to plan for
   */
  public static NetworkFile read(Path file, ReadOptions options) {
    NetworkDraft draft = BadInputException.at(file, () -> draft(file, options));
    options.hoseFile().ifPresent(hoseFile -> readHoses(hoseFile, draft));
    if (options.splitBridges()) {
      draft.splitBridges();
    }
    boolean hosesAssumed = draft.statedHoses.isEmpty();
    Set<String> transit = Sets.difference(draft.routers, draft.statedHoses.keySet());
    if (hosesAssumed) {
      draft.notes.add("No hoses were given, so each router's is the capacity leaving it.");
    } else if (!transit.isEmpty()) {
      draft.notes.add(
          "No hose was given, so no traffic enters or leaves, at: " + Names.some(transit) + ".");
    }
    Network network = draft.build();
    if (!network.hasTraffic()) {
      throw new BadInputException(
          options.hoseFile().orElse(file)
              + ": the hoses allow no traffic; give one router an ingress and another an egress");
    }
    return new AutoValue_NetworkFile(network, ImmutableList.copyOf(draft.notes), hosesAssumed);
  }

  NetworkFile() {}

  public abstract Network network();

  /** What was assumed, changed or left out, as sentences. */
  public abstract ImmutableList<String> notes();

  /** Whether no hose was given, so that each router has the capacity leaving it. */
  public abstract boolean hosesAssumed();

  private static NetworkDraft draft(Path file, ReadOptions options) {
    String text = TextFile.read(file);
    NetworkDraft draft;
    if (CharMatcher.anyOf("{[").matches(text.strip().charAt(0))) {
      draft = NetworkJson.draft(JsonText.parse(text), options);
      if (options.keepRouters()) {
        draft.notes.add("--routers changes nothing here: it is for Rocketfuel maps.");
      }
    } else if (Rocketfuel.recognises(text)) {
      draft = Rocketfuel.draft(file, text, options.keepRouters());
    } else {
      throw new BadInputException(
          "is not in a known format; give JSON that starts with { and has \"nodes\" and \"links\","
              + " or a Rocketfuel map with lines of: router router weight");
    }
    if (draft.links.isEmpty()) {
      throw new BadInputException("has no links; add those between its routers");
    }
    return draft;
  }

  private static void readHoses(Path file, NetworkDraft draft) {
    Map<String, Hose> hoses =
        BadInputException.at(file, () -> HoseCsv.parse(TextFile.read(file), draft.routers));
    Set<String> unlisted =
        Sets.filter(Sets.difference(draft.routers, hoses.keySet()), draft.statedHoses::containsKey);
    if (!unlisted.isEmpty()) {
      draft.notes.add(
          "Not in the hose file, so with the network file's hose: " + Names.some(unlisted) + ".");
    }
    draft.statedHoses.putAll(hoses);
  }
}

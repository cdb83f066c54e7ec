package org.twophase.controller.topology;

import static java.util.stream.Collectors.toList;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.ChannelSpacing;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.OchSignal;

/** A circuit in ONOS's terms. Its two directions are one value, whichever end it is named from. */
@AutoValue
public abstract class Lightpath {
  static Lightpath of(
      LinkKey firstDrop, List<LinkKey> fibres, List<Integer> channels, LinkKey lastDrop) {
    return firstDrop.dst().toString().compareTo(lastDrop.dst().toString()) <= 0
        ? new AutoValue_Lightpath(
            firstDrop, ImmutableList.copyOf(fibres), ImmutableList.copyOf(channels), lastDrop)
        : new AutoValue_Lightpath(
            lastDrop,
            ImmutableList.copyOf(Lists.transform(Lists.reverse(fibres), Cabling::reverse)),
            ImmutableList.copyOf(Lists.reverse(channels)),
            firstDrop);
  }

  /** From one router's port to the port at which its optical switch adds the circuit. */
  public abstract LinkKey firstDrop();

  /** Away from the first drop. */
  public abstract ImmutableList<LinkKey> fibres();

  /** One for each fibre. */
  public abstract ImmutableList<Integer> channels();

  /** The same as the first, at the other end. */
  public abstract LinkKey lastDrop();

  /** Channel n is the 50 GHz slot n steps from 193.1 THz. */
  public static OchSignal signal(int channel) {
    return OchSignal.newDwdmSlot(ChannelSpacing.CHL_50GHZ, channel);
  }

  /** Its intent's key, which tells all that the intent does. No router's name is part of it. */
  public final String key() {
    StringBuilder key = new StringBuilder("circuit:").append(firstDrop().dst());
    fibres().forEach(fibre -> key.append('>').append(fibre.src()));
    key.append('>').append(lastDrop().dst());
    channels().stream().distinct().forEach(channel -> key.append('@').append(channel));
    return key.toString();
  }

  /** Whether it could not be lit beside another, for a port or a channel that both take. */
  public final boolean clashesWith(Lightpath other) {
    return !equals(other) && !Collections.disjoint(claims(), other.claims());
  }

  /** Both drops, and both directions of each fibre. */
  final List<LinkKey> cables() {
    return Streams.concat(
            Stream.of(firstDrop(), lastDrop()),
            fibres().stream(),
            fibres().stream().map(Cabling::reverse))
        .collect(toList());
  }

  /** All that it takes of the optical switches' ports. */
  final Set<Claim> claims() {
    Set<Claim> claims =
        new HashSet<>(List.of(Claim.whole(firstDrop().dst()), Claim.whole(lastDrop().dst())));
    for (int hop = 0; hop < fibres().size(); hop++) {
      claims.add(Claim.of(fibres().get(hop).src(), channels().get(hop)));
      claims.add(Claim.of(fibres().get(hop).dst(), channels().get(hop)));
    }
    return claims;
  }

  /** One channel of a port, or all of it. */
  @AutoValue
  abstract static class Claim {
    static Claim of(ConnectPoint port, int channel) {
      return of(port, Optional.of(channel));
    }

    static Claim whole(ConnectPoint port) {
      return of(port, Optional.empty());
    }

    static Claim of(ConnectPoint port, Optional<Integer> channel) {
      return new AutoValue_Lightpath_Claim(port, channel);
    }

    abstract ConnectPoint port();

    abstract Optional<Integer> channel();
  }
}

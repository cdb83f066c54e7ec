package org.twophase.controller.topology;

import static java.util.stream.Collectors.toSet;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.twophase.api.TwoPhaseException;
import org.twophase.controller.config.Settings;
import org.twophase.plan.Failure;

/** The routers and links that the operator has taken out of use. */
@AutoValue
public abstract class Drains {
  public static Drains none() {
    return of(Map.of());
  }

  public static Drains of(Map<Failure, ImmutableSet<ConnectPoint>> ports) {
    return new AutoValue_Drains(ImmutableMap.copyOf(ports));
  }

  /** Each drained element, with the ports that it silences. A router silences none. */
  public abstract ImmutableMap<Failure, ImmutableSet<ConnectPoint>> ports();

  public final ImmutableSet<Failure> elements() {
    return ports().keySet();
  }

  /** Adds a router, a link or a risk group of the backbone. */
  public final Drains plus(Failure element, Backbone backbone) {

    Map<Failure, ImmutableSet<ConnectPoint>> more = new LinkedHashMap<>(ports());
    more.put(element, element.router().isPresent() ? ImmutableSet.of() : backbone.ports(element));
    return of(more);
  }

  /** Gives back an element that is drained, and refuses any other. */
  public final Failure known(Failure element) {
    if (!ports().containsKey(element)) {
      throw new TwoPhaseException(
          TwoPhaseException.Reason.UNKNOWN,
          element + " is not drained; twophase-status lists what is");
    }
    return element;
  }

  public final Drains minus(Failure element) {

    Map<Failure, ImmutableSet<ConnectPoint>> fewer = new LinkedHashMap<>(ports());
    fewer.remove(element);
    return of(fewer);
  }

  /** The settings under which a plan leaves the drained elements alone. */
  public final Settings applyTo(Settings settings) {
    return settings.avoiding(
        elements().stream().flatMap(element -> element.router().stream()).collect(toSet()),
        ports().values().stream().flatMap(Set::stream).collect(toSet()));
  }
}

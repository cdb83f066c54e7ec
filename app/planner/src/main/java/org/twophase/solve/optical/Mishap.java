package org.twophase.solve.optical;

import java.util.Optional;
import org.twophase.plan.Failure;

/** A failure, and what it breaks on the optical layer. */
final class Mishap {
  /** As the packet network sees it. */
  final Failure failure;

  /** The fibre, risk group or switch that it takes down. A router alone takes none. */
  final Optional<String> risk;

  /** Whether it is a cut of fibres, and so the link protection's to answer. */
  final boolean isCut;

  private Mishap(Failure.Kind kind, String name, Optional<String> risk, boolean isCut) {
    this.failure = Failure.of(kind, name);
    this.risk = risk;
    this.isCut = isCut;
  }

  static Mishap cut(String fibreOrGroup) {
    return new Mishap(Failure.Kind.RISK_GROUP, fibreOrGroup, Optional.of(fibreOrGroup), true);
  }

  static Mishap ofRouter(String router) {
    return new Mishap(Failure.Kind.NODE, router, Optional.empty(), false);
  }

  static Mishap ofSite(String router, String opticalSwitch) {
    return new Mishap(Failure.Kind.NODE, router, Optional.of(opticalSwitch), false);
  }

  /** The loss of a switch that has no router. */
  static Mishap ofSwitch(String name) {
    return new Mishap(Failure.Kind.RISK_GROUP, name, Optional.of(name), false);
  }

  boolean breaks(Route route) {
    return risk.isPresent() && route.risks().contains(risk.get());
  }
}

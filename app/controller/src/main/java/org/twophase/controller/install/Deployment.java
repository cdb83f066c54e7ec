package org.twophase.controller.install;

import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.onosproject.net.LinkKey;
import org.twophase.api.Proposal;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.topology.Backbone;
import org.twophase.controller.topology.Mandate;
import org.twophase.controller.trace.Resilience;

/**
 * A verified plan, the backbone that it was made for, and the rules that carry it out there. Each
 * is equal only to itself.
 */
public final class Deployment {
  private final Mandate mandate;
  private final ImmutableSet<LinkKey> awaited;
  private final Backbone backbone;
  private final Proposal proposal;
  private final Rules rules;
  private final Resilience resilience;

  public Deployment(
      Mandate mandate,
      Set<LinkKey> awaited,
      Backbone backbone,
      Proposal proposal,
      Rules rules,
      Resilience resilience) {
    this.mandate = mandate;
    this.awaited = ImmutableSet.copyOf(awaited);
    this.backbone = backbone;
    this.proposal = proposal;
    this.rules = rules;
    this.resilience = resilience;
  }

  public Mandate mandate() {
    return mandate;
  }

  /** The mandate's cables that were down when it was made. */
  public ImmutableSet<LinkKey> awaited() {
    return awaited;
  }

  public Backbone backbone() {
    return backbone;
  }

  public Proposal proposal() {
    return proposal;
  }

  public Rules rules() {
    return rules;
  }

  /** The audit of its rules on its backbone. */
  public Resilience resilience() {
    return resilience;
  }
}

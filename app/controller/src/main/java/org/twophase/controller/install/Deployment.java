package org.twophase.controller.install;

import com.google.auto.value.AutoValue;
import org.twophase.api.Proposal;
import org.twophase.controller.rules.Rules;
import org.twophase.controller.topology.Backbone;

/** A verified plan, the backbone that it was made for, and the rules that carry it out there. */
@AutoValue
public abstract class Deployment {
  public static Deployment of(Backbone backbone, Proposal proposal, Rules rules) {
    return new AutoValue_Deployment(backbone, proposal, rules);
  }

  public abstract Backbone backbone();

  public abstract Proposal proposal();

  public abstract Rules rules();
}

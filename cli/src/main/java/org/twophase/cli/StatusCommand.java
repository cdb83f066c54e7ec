package org.twophase.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-status}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-status",
    description = "Says whether the two-phase guarantee holds",
    detailedDescription =
        "Walks the rules that the switches have confirmed, over the links that are up, and verifies them against the hoses and capacities as they are now.")
public final class StatusCommand extends StatusAnswerCommand {
  @Override
  Status ask(TwoPhaseService service) {
    return service.status();
  }

  @Override
  boolean onlyReads() {
    return true;
  }
}

package org.twophase.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-upgrade}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-upgrade",
    description = "Makes the next deactivation leave the rules on the switches",
    detailedDescription =
        "Run it before replacing the app. The version that is activated next adopts the rules, and traffic flows throughout.")
public final class UpgradeCommand extends StatusAnswerCommand {
  @Option(name = "--undo", description = "Make a deactivation remove the rules again")
  boolean undo;

  @Override
  Status ask(TwoPhaseService service) {
    return service.expectUpgrade(!undo);
  }
}

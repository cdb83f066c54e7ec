package org.twophase.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-apply}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-apply",
    description = "Installs a two-phase plan for the live network",
    detailedDescription =
        "That is the plan last shown, if nothing has changed since. New tunnels are installed before old ones go. If planning fails or a switch refuses a rule, the old plan stays. Ctrl-C does not stop a change that has begun.")
public final class ApplyCommand extends StatusAnswerCommand {
  @Option(name = "--force", description = FORCE)
  boolean force;

  @Override
  Status ask(TwoPhaseService service) throws InterruptedException {
    return await(progress -> service.apply(shortfall(force), progress));
  }
}

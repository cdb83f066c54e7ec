package org.twophase.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-withdraw}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-withdraw",
    description = "Removes all two-phase tunnels and rules",
    detailedDescription = "Traffic across the backbone stops. The configuration is kept.")
public final class WithdrawCommand extends StatusAnswerCommand {
  @Override
  Status ask(TwoPhaseService service) throws InterruptedException {
    return await(progress -> service.withdraw());
  }
}

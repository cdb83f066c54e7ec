package org.twophase.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.ApiJson;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-withdraw}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-withdraw",
    description = "Removes all two-phase tunnels and rules",
    detailedDescription = "Traffic across the backbone stops. The configuration is kept.")
public final class WithdrawCommand extends TwoPhaseCommand<Status> {
  @Override
  Status ask(TwoPhaseService service) throws InterruptedException {
    return await(progress -> service.withdraw());
  }

  @Override
  JsonNode json(Status answer) {
    return ApiJson.of(answer);
  }

  @Override
  List<String> text(Status answer) {
    return Reports.status(answer);
  }
}

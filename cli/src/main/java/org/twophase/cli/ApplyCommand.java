package org.twophase.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.ApiJson;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-apply}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-apply",
    description = "Computes a two-phase plan and installs it",
    detailedDescription =
        "New tunnels are installed before old ones go. If planning fails or a switch refuses a rule, the old plan stays. Ctrl-C stops the waiting, not the change.")
public final class ApplyCommand extends TwoPhaseCommand<Status> {
  @Override
  Status ask(TwoPhaseService service) throws InterruptedException {
    return await(service::apply);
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

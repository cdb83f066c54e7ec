package org.twophase.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.twophase.api.ApiJson;
import org.twophase.api.Reaction;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-events}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-events",
    description = "Lists failures and repairs, and how long the app took to answer each",
    detailedDescription = "The time runs from ONOS's event until the last group change is sent.")
public final class EventsCommand extends TwoPhaseCommand<List<Reaction>> {
  @Override
  List<Reaction> ask(TwoPhaseService service) {
    return service.reactions();
  }

  @Override
  boolean onlyReads() {
    return true;
  }

  @Override
  JsonNode json(List<Reaction> answer) {
    return ApiJson.reactions(answer);
  }

  @Override
  List<String> text(List<Reaction> answer) {
    return Reports.reactions(answer);
  }
}

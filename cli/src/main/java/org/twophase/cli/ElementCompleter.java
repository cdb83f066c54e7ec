package org.twophase.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.cli.AbstractChoicesCompleter;
import org.onosproject.cli.AbstractShellCommand;
import org.twophase.api.TwoPhaseException;
import org.twophase.api.TwoPhaseService;
import org.twophase.plan.Failure;

/** Completes the name of an element of the kind that comes before it. */
@Service
public final class ElementCompleter extends AbstractChoicesCompleter {
  @Override
  protected List<String> choices() {
    List<String> typed = List.of(commandLine.getArguments());
    try {
      Role.VIEWER.require();
      return AbstractShellCommand.get(TwoPhaseService.class).elements().stream()
          .filter(element -> typed.contains(element.kind().label()))
          .map(Failure::name)
          .collect(Collectors.toList());
    } catch (TwoPhaseException e) {
      // The command itself will give the reason.
      return List.of();
    }
  }
}

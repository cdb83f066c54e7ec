package org.twophase.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.cli.AbstractChoicesCompleter;
import org.onosproject.cli.AbstractShellCommand;
import org.twophase.api.TwoPhaseException;
import org.twophase.api.TwoPhaseService;

/** Completes a router's name. */
@Service
public final class RouterCompleter extends AbstractChoicesCompleter {
  @Override
  protected List<String> choices() {
    try {
      Role.VIEWER.require();
      return List.copyOf(AbstractShellCommand.get(TwoPhaseService.class).routers());
    } catch (TwoPhaseException e) {
      // The command itself will give the reason.
      return List.of();
    }
  }
}

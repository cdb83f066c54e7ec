package org.twophase.cli;

import java.util.OptionalInt;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.twophase.api.Status;
import org.twophase.api.TwoPhaseService;

/** {@code twophase-rollback}. */
@Service
@Command(
    scope = "onos",
    name = "twophase-rollback",
    description = "Installs an earlier plan again",
    detailedDescription =
        "The plan comes back with the configuration and drains that it had; ONOS's own configuration is left alone. twophase-history lists the revisions, and twophase-diff REVISION shows what would change.")
public final class RollbackCommand extends StatusAnswerCommand {
  @Option(name = "--force", description = FORCE)
  boolean force;

  @Argument(
      name = "revision",
      description = "Its number; by default the one before the installed plan")
  @Nullable Integer revision;

  @Override
  Status ask(TwoPhaseService service) throws InterruptedException {
    OptionalInt number = revision == null ? OptionalInt.empty() : OptionalInt.of(revision);
    return await(progress -> service.rollback(number, shortfall(force), progress));
  }
}

package org.twophase.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.cli.AbstractChoicesCompleter;
import org.twophase.plan.Failure;

/** Completes the kind of an element. */
@Service
public final class KindCompleter extends AbstractChoicesCompleter {
  @Override
  protected List<String> choices() {
    return Arrays.stream(Failure.Kind.values())
        .map(Failure.Kind::label)
        .collect(Collectors.toList());
  }
}

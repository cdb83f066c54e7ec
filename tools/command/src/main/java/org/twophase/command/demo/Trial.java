package org.twophase.command.demo;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.twophase.plan.Failure;

/** What one failure did to the traffic, and what its repair did. */
record Trial(Failure failure, Traffic failing, Traffic returning) {
  /** The flows that are not, after the repair, on the routes that they had before the failure. */
  long flowsAstray() {
    Map<List<Object>, Traffic.Route> first =
        failing.flows().stream().collect(toMap(Traffic.Flow::key, Traffic.Flow::before));
    return returning.flows().stream()
        .filter(flow -> !Objects.equals(flow.after(), first.get(flow.key())))
        .count();
  }
}

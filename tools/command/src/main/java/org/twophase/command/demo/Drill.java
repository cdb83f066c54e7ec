package org.twophase.command.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.twophase.network.Network;
import org.twophase.plan.Failure;
import org.twophase.sandbox.Sandbox;
import org.twophase.sandbox.SandboxException;
import org.twophase.solve.SolveOptions;

/** Breaks and mends the lab while steady flows run through it. */
final class Drill {
  /** An outage that lasts longer than this is reported as one that did not end. */
  static final Duration WATCH = Duration.ofSeconds(2);

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Sandbox sandbox;
  private final Network network;
  private final Testbed testbed;
  private final Layout layout;
  private final Lab lab;

  Drill(Sandbox sandbox, Network network, Lab lab) {
    this.sandbox = sandbox;
    this.network = network;
    this.layout = new Layout(network);
    this.testbed = new Testbed(sandbox, layout);
    this.lab = lab;
  }

  /** Installs a plan that has no hold-down, and returns the failures that it covers. */
  List<Failure> apply(SolveOptions planning) {
    ObjectNode configuration = layout.configuration(planning);
    ((ObjectNode) configuration.at("/apps/" + Layout.APP + "/backbone")).put("holdDown", 0);
    sandbox.node().rest().post("network/configuration", configuration);
    JsonNode status = testbed.ask("twophase-apply");
    if (status.has("error")) {
      throw new SandboxException("twophase-apply failed: " + status.get("error").asText());
    }
    return covered(status);
  }

  /** The failures that the app's status says it covers. */
  static List<Failure> covered(JsonNode status) {
    return Streams.stream(status.path("covered"))
        .map(
            each ->
                Failure.of(
                    Failure.Kind.labelled(each.path("kind").asText()).orElseThrow(),
                    each.path("name").asText()))
        .toList();
  }

  /** Those that would touch any flow, the one that would touch most first. */
  List<Failure> busiest(List<Failure> failures) {
    List<Traffic.Flow> flows = during(() -> {}).flows();
    Multiset<Failure> touched = LinkedHashMultiset.create();
    for (Failure failure : failures) {
      touched.add(failure, touched(failure, flows, Traffic.Flow::before));
    }
    return Multisets.copyHighestCountFirst(touched).elementSet().asList();
  }

  /** How many of the flows between other routers have a route that depends on the element. */
  int touched(
      Failure element, List<Traffic.Flow> flows, Function<Traffic.Flow, Traffic.Route> when) {
    Set<String> cables = cables(element);
    String router = element.router().orElse("");
    return (int)
        flows.stream()
            .filter(flow -> !flow.from().equals(router) && !flow.to().equals(router))
            .map(when)
            .filter(
                route ->
                    route.intermediate().equals(router)
                        || !Collections.disjoint(route.links(), cables))
            .count();
  }

  void fail(Failure failure) {
    order(failure, "fail", "stop", "cut");
  }

  void repair(Failure failure) {
    order(failure, "restore", "start", "repair");
  }

  /** Causes a failure and repairs it, and returns once the app has put the traffic back. */
  Trial tryOut(Failure failure) {
    Traffic failing = watch(() -> fail(failure));
    Traffic returning =
        watch(
            () -> {
              repair(failure);
              awaitReturn();
            });
    return new Trial(failure, failing, returning);
  }

  /** What a change does, if its effects may come after it. */
  Traffic watch(Runnable change) {
    return during(
        () -> {
          change.run();
          Uninterruptibles.sleepUninterruptibly(WATCH.toMillis(), TimeUnit.MILLISECONDS);
        });
  }

  /** What a change does to flows that start before it and end after it. */
  Traffic during(Runnable change) {
    lab.ask(Lab.request("stream"));
    change.run();
    return Traffic.from(lab.ask(Lab.request("measure")));
  }

  private void order(Failure failure, String forRouter, String forSwitch, String forCable) {
    switch (failure.kind()) {
      case ROUTER -> lab.ask(Lab.request(forRouter).put("router", failure.name()));
      case NODE -> lab.ask(Lab.request(forSwitch).put("switch", failure.name()));
      case LINK, RISK_GROUP ->
          cables(failure).forEach(id -> lab.ask(Lab.request(forCable).put("link", id)));
    }
  }

  /** The app names a link by its two ports, and the lab as the network's file does. */
  private Set<String> cables(Failure failure) {
    if (failure.kind() != Failure.Kind.LINK) {
      return failure.links(network);
    }
    for (JsonNode cable : layout.wiring().get("links")) {
      String from = port(cable.get("from"));
      String to = port(cable.get("to"));
      if (List.of(from + "-" + to, to + "-" + from).contains(failure.name())) {
        return Set.of(cable.get("id").asText());
      }
    }
    throw new SandboxException("the lab has no " + failure);
  }

  private String port(JsonNode end) {
    int number = Integer.parseInt(end.get("dpid").asText(), 16);
    return network.routers().asList().get(number - 1) + "/" + end.get("port");
  }

  private void awaitReturn() {
    sandbox.await(
        "the traffic to return",
        PATIENCE,
        () ->
            Streams.findLast(Streams.stream(testbed.ask("twophase-events").path("events")))
                .map(event -> event.path("down"))
                .map(down -> down.isEmpty() ? Optional.<String>empty() : avoids(down))
                .orElse(Optional.of("the app has not noticed the failure")));
  }

  private static Optional<String> avoids(JsonNode down) {
    return Optional.of("the app still avoids " + down);
  }
}

package org.twophase.command.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.plan.Failure;
import org.twophase.solve.Protection;
import org.twophase.solve.SolveOptions;

/** A seeded series of failures, repairs and configuration changes. None waits for the app. */
final class Mishaps {
  private static final int MOST_DOWN = 3;
  private static final int LONGEST_PAUSE_MILLIS = 300;
  private static final List<String> PROTECTIONS =
      List.of("none", "router", "node", "link-local", "link-shared", "node,link-shared");

  /** Small enough for every plan to have a throughput of 1, which an automatic change needs. */
  private static final int LARGEST_HOSE_MBPS = 120;

  private final Onos onos;
  private final Random dice;
  private final Faults faults;
  private final List<Failure> elements = new ArrayList<>();
  private final Map<String, Hose> hoses = new LinkedHashMap<>();
  private final List<Link> links;
  private String protection = "node,link-shared";

  Mishaps(Onos onos, long seed) {
    this.onos = onos;
    this.dice = new Random(seed);
    this.faults = new Faults(onos.layout(), new Simulation(onos.switches()));
    this.links = new ArrayList<>(onos.network().links());
    links.forEach(link -> elements.add(Failure.of(Failure.Kind.LINK, link.id())));
    for (String router : onos.network().routers()) {
      elements.add(Failure.of(Failure.Kind.NODE, router));
      elements.add(Failure.of(Failure.Kind.ROUTER, router));
      hoses.put(router, anyHose());
    }
  }

  void next() throws InterruptedException {
    List<Failure> down = faults.down();
    if (dice.nextInt(3) == 0) {
      changeSomething();
      reconfigure();
    } else if (dice.nextInt(MOST_DOWN) < down.size()) {
      faults.repair(any(down));
    } else {
      faults.fail(any(elements.stream().filter(each -> !down.contains(each)).toList()));
    }
    Thread.sleep(dice.nextInt(LONGEST_PAUSE_MILLIS));
  }

  void repairAll() {
    faults.down().forEach(faults::repair);
  }

  /** Posts the configuration as it is now. The app is to apply changes by itself. */
  void reconfigure() {
    ObjectNode configuration = new Layout(network()).configuration(planning());
    ObjectNode backbone = (ObjectNode) configuration.at("/apps/org.twophase/backbone");
    backbone.put("holdDown", 0.5).putObject("changes").put("apply", "automatic").put("settle", 1);
    onos.rest().post("network/configuration", configuration);
  }

  Network network() {
    return Network.of(hoses, links);
  }

  SolveOptions planning() {
    return SolveOptions.builder().protection(Protection.parse(protection)).build();
  }

  private void changeSomething() {
    switch (dice.nextInt(3)) {
      case 0 -> hoses.put(any(List.copyOf(hoses.keySet())), anyHose());
      case 1 -> {
        int link = dice.nextInt(links.size());
        links.set(link, links.get(link).toBuilder().capacityMbps(dice.nextInt(600, 1500)).build());
      }
      default -> protection = any(PROTECTIONS);
    }
  }

  private Hose anyHose() {
    return Hose.of(dice.nextInt(20, LARGEST_HOSE_MBPS), dice.nextInt(20, LARGEST_HOSE_MBPS));
  }

  private <T> T any(List<T> choices) {
    return choices.get(dice.nextInt(choices.size()));
  }
}

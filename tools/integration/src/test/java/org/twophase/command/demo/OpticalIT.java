package org.twophase.command.demo;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Streams;
import com.google.common.collect.Table;
import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.twophase.command.demo.Journeys.Journey;
import org.twophase.command.demo.LightPaths.LightPath;
import org.twophase.command.demo.LightPaths.Port;
import org.twophase.format.OpticalNetworkJson;
import org.twophase.network.RouterPair;
import org.twophase.optical.OpticalNetwork;
import org.twophase.plan.Failure;
import org.twophase.solve.Protection;
import org.twophase.solve.SolveOptions;
import org.twophase.switches.CrossConnect;

/** IP over optical in one real ONOS, judged by the tables of the simulated routers and ROADMs. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OpticalIT {
  /** A ring of four, in which opposite routers meet through another's ROADM, or through the hub. */
  private static final OpticalNetwork NETWORK =
      read(
          """
          {"circuitRate": "100G",
           "routers": [
             {"id": "A", "ingress": "120G", "egress": "120G", "switch": "a", "ports": 16},
             {"id": "B", "ingress": "90G", "egress": "90G", "switch": "b", "ports": 16},
             {"id": "C", "ingress": "120G", "egress": "120G", "switch": "c", "ports": 16},
             {"id": "D", "ingress": "60G", "egress": "60G", "switch": "d", "ports": 16}],
           "switches": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}, {"id": "hub"}],
           "fibres": [
             {"id": "ab", "from": "a", "to": "b", "channels": 16},
             {"id": "bc", "from": "b", "to": "c", "channels": 16},
             {"id": "cd", "from": "c", "to": "d", "channels": 16},
             {"id": "da", "from": "d", "to": "a", "channels": 16},
             {"id": "ah", "from": "a", "to": "hub", "channels": [2, 3, 5, 7]},
             {"id": "hc", "from": "hub", "to": "c", "channels": [3, 4, 7, 8]}]}
          """);

  private static final String PROTECTION = "router,link-local";

  @RegisterExtension static final Onos onos = Onos.with(NETWORK);

  private final Faults faults = new Faults(onos.layout(), new Simulation(onos.switches()));

  @Test
  @Order(1)
  void aNetworkThatDoesNotFitInstallsNothing() {
    ObjectNode configuration = configuration("none");
    ((ObjectNode) configuration.at("/apps/org.twophase/backbone/routers/of:0000000000000002"))
        .put("ingress", 9e6);
    ((ObjectNode) configuration.at("/apps/org.twophase/backbone/routers/of:0000000000000004"))
        .put("egress", 9e6);
    onos.rest().post("network/configuration", configuration);

    JsonNode refusal = onos.ask("twophase-apply");

    assertThat(refusal.path("error").asText()).as("%s", refusal).containsPattern("router [BD]");
    assertDark();
  }

  @Test
  @Order(2)
  void lightsCircuitsThatKeepTheGuarantee() {
    assertInstalled(apply("none"));
  }

  @Test
  @Order(3)
  void aCircuitThatFailsToInstallRollsTheChangeBack() {
    Map<String, Set<CrossConnect>> before = crossConnects();
    List<String> rules = onos.forwarding().lines();
    int intents = opticalIntents().size();
    onos.switches().roadms().refuseRules("d", true);

    JsonNode refusal = apply(PROTECTION);

    // From here on, an intent that was left behind would light its circuit.
    onos.switches().roadms().refuseRules("d", false);
    assertThat(refusal.path("error").asText()).as("%s", refusal).contains("circuit");
    assertThat(opticalIntents()).hasSize(intents).containsOnly("INSTALLED");
    assertThat(crossConnects()).isEqualTo(before);
    assertThat(onos.forwarding().lines()).isEqualTo(rules);
    assertGuaranteed("");
  }

  @Test
  @Order(4)
  void changesToAProtectedPlan() {
    int before = lightPaths().size();

    assertInstalled(apply(PROTECTION));

    assertThat(lightPaths()).hasSizeGreaterThan(before);
  }

  @Test
  @Order(5)
  void survivesTheCutOfEachFibreWithNoNewCircuit() {
    Set<String> inUse = new TreeSet<>();
    lightPaths().forEach(path -> path.wavelengths().forEach(each -> inUse.add(each.fibre())));
    assertThat(inUse).containsAll(List.of("ab", "bc", "cd", "da"));
    inUse.forEach(fibre -> survives(Failure.of(Failure.Kind.RISK_GROUP, fibre)));
  }

  @Test
  @Order(6)
  void survivesTheLossOfEachRouterWithNoNewCircuit() {
    assertThat(journeys("").values().stream().flatMap(List::stream))
        .as("some traffic passes an intermediate")
        .anyMatch(journey -> journey.exits().size() == 2);
    NETWORK.routers().keySet().forEach(router -> survives(Failure.of(Failure.Kind.NODE, router)));
  }

  @Test
  @Order(7)
  void withdrawalLeavesNoCrossConnect() {
    assertThat(lightPaths()).isNotEmpty();
    assertThat(onos.shell().run("allocations").output()).contains("allocated by");

    onos.testbed().succeed("twophase-withdraw");

    assertDark();
    onos.awaitAsserted(
        () -> assertThat(onos.shell().run("allocations").output()).doesNotContain("allocated by"));
  }

  private void survives(Failure failure) {
    Map<String, Set<CrossConnect>> lit = crossConnects();
    Map<RouterPair, List<Journey>> usual = journeys("");

    faults.fail(failure);

    onos.await("the app to see " + failure, () -> !status().path("failures").isEmpty());
    onos.awaitAsserted(() -> assertGuaranteed(failure.name()));
    // ONOS itself may take down a circuit that is cut, and light it again after the repair.
    crossConnects().forEach((roadm, table) -> assertThat(table).isSubsetOf(lit.get(roadm)));
    onos.awaitAsserted(
        () -> {
          JsonNode status = status();
          assertThat(status.get("guaranteeHolds").asBoolean()).as("%s", status).isTrue();
        });

    faults.repair(failure);

    onos.awaitAsserted(
        () -> {
          assertThat(crossConnects()).isEqualTo(lit);
          assertThat(journeys("")).isEqualTo(usual);
          JsonNode status = status();
          assertThat(status.get("failures")).as("%s", status).isEmpty();
          assertThat(status.get("problems")).as("%s", status).isEmpty();
        });
    assertThat(onos.ask("twophase-events").findValuesAsText("kind")).doesNotContain("replan");
  }

  private static void assertInstalled(JsonNode applied) {
    assertThat(applied.path("state").asText()).as("%s", applied).isEqualTo("installed");
    List<LightPath> paths = lightPaths();
    List<LightPath> circuits =
        paths.stream()
            .filter(path -> path.from().device().compareTo(path.to().device()) < 0)
            .toList();
    assertThat(paths).hasSize(2 * circuits.size());
    assertThat(circuits).flatMap(LightPath::wavelengths).doesNotHaveDuplicates();
    assertThat(circuits).anyMatch(circuit -> circuit.wavelengths().size() > 1);
    assertThat(crossConnects().values().stream().mapToInt(Set::size).sum())
        .as("all cross-connects, against those on a path from router to router")
        .isEqualTo(paths.stream().mapToInt(path -> path.wavelengths().size() + 1).sum());
    assertThat(opticalIntents()).hasSameSizeAs(circuits).containsOnly("INSTALLED");
    assertGuaranteed("");

    assertThat(applied.get("circuitsInstalled").asInt()).isEqualTo(circuits.size());
    assertThat(onos.ask("twophase-circuits").get("circuits"))
        .map(circuit -> circuit.get("id").asText() + " on " + circuit.get("channel").asText())
        .containsExactlyInAnyOrderElementsOf(circuits.stream().map(OpticalIT::describe).toList());
  }

  private static String describe(LightPath circuit) {
    return "%s/%s-%s/%s on %s"
        .formatted(
            circuit.from().device(),
            circuit.from().number(),
            circuit.to().device(),
            circuit.to().number(),
            circuit.wavelengths().get(0).channel());
  }

  /**
   * With that router or fibre down, each other pair arrives through one router at most, and no
   * matrix within the hoses overfills a circuit.
   */
  private static void assertGuaranteed(String down) {
    Table<Port, RouterPair, Double> shares = HashBasedTable.create();
    journeys(down)
        .forEach(
            (pair, journeys) -> {
              for (Journey journey : journeys) {
                assertThat(journey.egress()).isEqualTo(pair.egress());
                assertThat(journey.exits()).as("the way of %s", pair).hasSizeBetween(1, 2);
                journey
                    .exits()
                    .forEach(exit -> shares.row(exit).merge(pair, journey.share(), Double::sum));
              }
            });
    assertThat(shares.rowMap())
        .isNotEmpty()
        .allSatisfy(
            (exit, row) ->
                assertThat(worstLoadMbps(row))
                    .as("the worst load on %s", exit)
                    .isLessThanOrEqualTo(NETWORK.circuitMbps() * (1 + 1e-9)));
  }

  private static Map<RouterPair, List<Journey>> journeys(String down) {
    Map<Port, Port> links =
        lightPaths().stream()
            .filter(path -> !List.of(path.from().device(), path.to().device()).contains(down))
            .filter(path -> path.wavelengths().stream().noneMatch(on -> on.fibre().equals(down)))
            .collect(toMap(LightPath::from, LightPath::to));
    Journeys walk = new Journeys(onos.switches().tables(), links);
    List<String> routers = NETWORK.routers().keySet().asList();
    return onos.network().pairs().stream()
        .filter(pair -> !List.of(pair.ingress(), pair.egress()).contains(down))
        .collect(
            toMap(
                pair -> pair,
                pair ->
                    walk.from(
                        pair.ingress(),
                        IPv4Address.of(10, 0, routers.indexOf(pair.egress()) + 1, 1))));
  }

  private static double worstLoadMbps(Map<RouterPair, Double> shares) {
    Loader.loadNativeLibraries();
    MPSolver program = MPSolver.createSolver("GLOP");
    Map<String, MPConstraint> sent = new HashMap<>();
    Map<String, MPConstraint> received = new HashMap<>();
    onos.network()
        .hoses()
        .forEach(
            (router, hose) -> {
              sent.put(router, program.makeConstraint(0, hose.ingressMbps()));
              received.put(router, program.makeConstraint(0, hose.egressMbps()));
            });
    shares.forEach(
        (pair, share) -> {
          MPVariable demand = program.makeNumVar(0, MPSolver.infinity(), "");
          sent.get(pair.ingress()).setCoefficient(demand, 1);
          received.get(pair.egress()).setCoefficient(demand, 1);
          program.objective().setCoefficient(demand, share);
        });
    program.objective().setMaximization();
    assertThat(program.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return program.objective().value();
  }

  private static void assertDark() {
    assertThat(crossConnects()).allSatisfy((roadm, table) -> assertThat(table).isEmpty());
    assertThat(opticalIntents()).isEmpty();
    assertThat(onos.switches().tables())
        .allSatisfy((router, tables) -> assertThat(tables.groups()).isEmpty());
  }

  private static JsonNode apply(String protection) {
    onos.rest().post("network/configuration", configuration(protection));
    return onos.ask("twophase-apply");
  }

  private static ObjectNode configuration(String protection) {
    ObjectNode configuration =
        onos.layout()
            .configuration(SolveOptions.builder().protection(Protection.parse(protection)).build());
    ((ObjectNode) configuration.at("/apps/org.twophase/backbone")).put("holdDown", 0);
    return configuration;
  }

  /** Their states, as ONOS lists them. */
  private static List<String> opticalIntents() {
    return Streams.stream(onos.rest().get("intents").get("intents"))
        .filter(intent -> intent.get("type").asText().equals("OpticalConnectivityIntent"))
        .map(intent -> intent.get("state").asText())
        .toList();
  }

  private static List<LightPath> lightPaths() {
    return new LightPaths(onos.layout().wiring(), crossConnects()).all();
  }

  private static Map<String, Set<CrossConnect>> crossConnects() {
    return onos.switches().roadms().tables();
  }

  private static JsonNode status() {
    return onos.ask("twophase-status");
  }

  private static OpticalNetwork read(String json) {
    try {
      return OpticalNetworkJson.fromJson(new ObjectMapper().readTree(json));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}

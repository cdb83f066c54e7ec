package org.twophase.command.demo;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.twophase.sandbox.Shell;
import org.twophase.solve.SolveOptions;

/** The app's life in one real ONOS, from the first plan to its deactivation. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AppIT {
  private static final String ASH = "of:0000000000000001";
  private static final String CONFIGURATION = "network/configuration";

  @RegisterExtension static final Onos onos = Onos.with("examples/small.json");

  @Test
  @Order(1)
  void planningChangesNothing() {
    JsonNode plan = onos.ask("twophase-plan");

    assertThat(plan.get("installedThroughput").asDouble()).isGreaterThan(1);
    assertThat(onos.ask("twophase-status").get("state").asText()).isEqualTo("idle");
    assertThat(onos.ask("twophase-tunnels").get("error").asText()).contains("no plan is installed");
    assertNothingInstalled();
  }

  @Test
  @Order(2)
  void everyCommandHasHelp() {
    for (String name :
        "plan apply withdraw status ratios tunnels trace whatif drain events diff history rollback upgrade"
            .split(" ", -1)) {
      assertThat(onos.shell().run("twophase-" + name + " --help").output())
          .contains("twophase-" + name, "--json");
    }
  }

  @Test
  @Order(3)
  void anAppliedPlanIsInOnossStoresAndSplitsAsItSays() {
    JsonNode status = onos.ask("twophase-apply");

    assertHealthy(status);
    assertThat(ours("intents"))
        .hasSize(status.get("intents").asInt())
        .allMatch(intent -> intent.get("state").asText().equals("INSTALLED"));
    assertThat(ours("groups")).hasSize(status.get("groups").asInt());
    JsonNode routes =
        onos.shell().run("twophase-trace --json " + ASH + " 10.0.4.1").json().get("routes");
    onos.ask("twophase-ratios")
        .get("splitRatios")
        .fields()
        .forEachRemaining(
            ratio ->
                assertThat(
                        Streams.stream(routes)
                            .filter(
                                route -> route.get("intermediate").asText().equals(ratio.getKey()))
                            .mapToDouble(route -> route.get("share").asDouble())
                            .sum())
                    .isCloseTo(ratio.getValue().asDouble(), within(1.0 / 256)));
    assertThat(onos.shell().run("twophase-status").output()).startsWith("The guarantee holds");
    assertThat(onos.shell().run("twophase-tunnels Elm").output()).contains("INSTALLED", "Elm > ");
  }

  @Test
  @Order(4)
  void aBadConfigurationOrAFailedSolveLeavesThePlan() {
    Map<String, Integer> before = labels();

    assertThatThrownBy(
            () -> configure(backbone -> backbone.with("routers").with(ASH).put("ingress", "lots")))
        .hasMessageContaining("routers > " + ASH + " > ingress");
    assertThat(onos.ask("twophase-status").get("problems").toString()).contains("was refused");
    configure(
        backbone -> backbone.with("routers").putObject("of:00000000000000ff").put("name", "Oak"));
    assertThat(onos.ask("twophase-apply").get("error").asText()).contains("not connected: Oak");
    configure(
        backbone ->
            List.of(2, 3, 4).forEach(port -> backbone.with("capacities").put(ASH + "/" + port, 0)));
    Shell.Result infeasible = onos.shell().run("twophase-apply");

    assertThat(infeasible.status()).isEqualTo(1);
    assertThat(infeasible.errors()).contains("Ash").doesNotContain("\tat ");
    configure(backbone -> {});
    assertThat(labels()).isEqualTo(before);
    assertThat(onos.ask("twophase-status").get("guaranteeHolds").asBoolean()).isTrue();
  }

  @Test
  @Order(5)
  void statusJudgesTheRulesByTheCapacitiesOfNow() {
    double before = onos.ask("twophase-status").get("installedThroughput").asDouble();

    configure(
        backbone ->
            backbone
                .with("capacities")
                .fields()
                .forEachRemaining(
                    port ->
                        port.setValue(
                            JsonNodeFactory.instance.numberNode(port.getValue().asDouble() / 10))));

    JsonNode status = onos.ask("twophase-status");
    assertThat(status.get("installedThroughput").asDouble()).isCloseTo(before / 10, within(1e-9));
    assertThat(status.get("guaranteeHolds").asBoolean()).isFalse();
  }

  @Test
  @Order(6)
  void aRefusedRuleNeverGetsTrafficAndLeavesTheOldPlan() {
    Map<String, Integer> before = labels();
    configure(
        backbone -> {
          backbone.with("capacities").put(ASH + "/2", 50);
          backbone.with("changes").put("timeout", 12);
        });
    onos.switches().refuseRules("Cedar", true);

    CompletableFuture<JsonNode> apply =
        CompletableFuture.supplyAsync(() -> onos.ask("twophase-apply --force"));

    onos.await(
        "the apply to end",
        () -> {
          assertThat(onos.ask("twophase-status").get("pairsReached").asInt()).isEqualTo(20);
          return apply.isDone();
        });

    onos.switches().refuseRules("Cedar", false);
    assertThat(apply.join().path("error").asText()).contains("the previous plan stays in place");
    assertThat(labels()).isEqualTo(before);
    assertThat(ours("intents")).hasSameSizeAs(before.keySet());
    assertThat(onos.ask("twophase-status").get("pairsReached").asInt()).isEqualTo(20);
  }

  @Test
  @Order(7)
  void withNoConfigurationItFallsBackAndSaysSoAndTheOldPlanGoes() {
    onos.rest().delete(CONFIGURATION + "/apps/org.twophase/backbone");

    JsonNode status = onos.ask("twophase-apply");

    assertThat(status.get("notes").toString()).contains("edge ports", "hosts that ONOS knows");
    assertThat(status.get("problems")).isEmpty();
    assertThat(status.get("pairsReached").asInt()).isEqualTo(20);
    assertThat(ours("intents")).hasSize(status.get("intents").asInt());
    assertThat(ours("groups")).hasSize(status.get("groups").asInt());
    assertThat(
            onos.shell()
                .run("twophase-trace --json 10.0.1.1 10.0.5.1")
                .json()
                .get("reached")
                .asBoolean())
        .isTrue();
  }

  @Test
  @Order(8)
  void deactivatingRemovesEverything() {
    assertThat(ours("flows")).isNotEmpty();

    onos.shell().run("app deactivate org.twophase");

    onos.await(
        "the app to stop",
        () -> onos.shell().run("twophase-status").errors().contains("not found"));
    assertNothingInstalled();
  }

  @Test
  @Order(9)
  void aBadConfigurationLoadedBeforeTheAppIsNotTakenForNone() {
    configure(backbone -> backbone.put("router", 1));

    onos.shell().run("app activate org.twophase");

    onos.await("the app to start", () -> onos.ask("twophase-status").has("state"));
    assertThat(onos.ask("twophase-plan").get("error").asText()).contains("unknown key \"router\"");
  }

  @Test
  @Order(10)
  void withdrawingRemovesEverything() {
    configure(backbone -> {});
    assertHealthy(onos.ask("twophase-apply"));

    assertThat(onos.ask("twophase-withdraw").get("state").asText()).isEqualTo("idle");

    assertNothingInstalled();
  }

  private static void assertHealthy(JsonNode status) {
    assertThat(status.path("guaranteeHolds").asBoolean()).as("%s", status).isTrue();
    assertThat(status.get("problems")).isEmpty();
    assertThat(status.get("pairsReached").asInt()).isEqualTo(20);
  }

  private static void assertNothingInstalled() {
    assertThat(ours("intents")).isEmpty();
    assertThat(ours("groups")).isEmpty();
    onos.await("the rules to go", () -> ours("flows").isEmpty());
  }

  /** The app's intents, groups or flows, as ONOS's own REST API lists them. */
  private static List<JsonNode> ours(String kind) {
    return Streams.stream(onos.rest().get(kind).get(kind))
        .filter(each -> each.get("appId").asText().contains("org.twophase"))
        .toList();
  }

  private static Map<String, Integer> labels() {
    return Streams.stream(onos.ask("twophase-tunnels").get("tunnels"))
        .collect(
            toMap(tunnel -> tunnel.get("intent").asText(), tunnel -> tunnel.get("label").asInt()));
  }

  private static void configure(Consumer<ObjectNode> change) {
    ObjectNode configuration = onos.layout().configuration(SolveOptions.defaults());
    change.accept((ObjectNode) configuration.at("/apps/org.twophase/backbone"));
    onos.rest().post(CONFIGURATION, configuration);
  }
}

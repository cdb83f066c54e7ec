package org.twophase.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.twophase.network.Arc;
import org.twophase.plan.Tunnel;

/** The service's answers as JSON. Programs rely on these keys. Rates are in Mbit/s. */
public final class ApiJson {
  private ApiJson() {}

  public static ObjectNode of(Proposal proposal) {
    ObjectNode json = figures(proposal).put("installedThroughput", proposal.installedThroughput());
    json.set("bottleneck", of(proposal.bottleneck()));
    proposal.notes().forEach(json.putArray("notes")::add);
    return json;
  }

  public static ObjectNode of(Status status) {
    ObjectNode json =
        object()
            .put("state", status.state().name().toLowerCase(Locale.ROOT))
            .put("guaranteeHolds", status.guaranteeHolds())
            .put("intents", 0);
    status.installed().ifPresent(proposal -> json.setAll(figures(proposal)));
    json.put("installedThroughput", status.installedThroughput())
        .put("intentsInstalled", status.intentsInstalled())
        .put("pairs", status.pairs())
        .put("pairsReached", status.pairsReached());
    status.bottleneck().ifPresent(arc -> json.set("bottleneck", of(arc)));
    status.problems().forEach(json.putArray("problems")::add);
    status.notes().forEach(json.putArray("notes")::add);
    return json;
  }

  public static ObjectNode of(Trace trace) {
    ObjectNode json =
        object()
            .put("ingress", trace.ingress())
            .put("egress", trace.egress())
            .put("address", trace.address().toString())
            .put("reached", trace.reached());
    ArrayNode routes = json.putArray("routes");
    for (Trace.Route route : trace.routes()) {
      ObjectNode each =
          routes.addObject().put("share", route.share()).put("intermediate", route.intermediate());
      trace.routers(route).forEach(each.putArray("via")::add);
      route.labels().forEach(each.putArray("labels")::add);
      route.fault().ifPresent(fault -> each.put("fault", fault));
    }
    return json;
  }

  public static ObjectNode ratios(Proposal proposal) {
    ObjectNode json = object();
    proposal.plan().splitRatios().forEach(json.putObject("splitRatios")::put);
    return json;
  }

  public static ObjectNode tunnels(List<InstalledTunnel> tunnels) {
    ObjectNode json = object();
    ArrayNode list = json.putArray("tunnels");
    for (InstalledTunnel installed : tunnels) {
      Tunnel tunnel = installed.tunnel();
      ObjectNode each =
          list.addObject()
              .put("phase", tunnel.phase().number())
              .put("from", tunnel.from())
              .put("to", tunnel.to());
      tunnel.path().routers().forEach(each.putArray("via")::add);
      each.put("share", tunnel.share())
          .put("bandwidth", installed.bandwidthMbps())
          .put("label", installed.label())
          .put("intent", installed.intent())
          .put("state", installed.state().map(Enum::name).orElse("MISSING"));
    }
    return json;
  }

  public static ObjectNode error(String message) {
    return object().put("error", message);
  }

  private static ObjectNode figures(Proposal proposal) {
    ObjectNode json =
        object()
            .put("throughput", proposal.plan().throughput())
            .put("upperBound", proposal.plan().upperBound())
            .put("solveSeconds", proposal.solveSeconds())
            .put("intents", proposal.intents())
            .put("groups", proposal.groups());
    json.setAll(ratios(proposal));
    return json;
  }

  private static ObjectNode of(Arc arc) {
    return object().put("link", arc.link()).put("from", arc.from()).put("to", arc.to());
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}

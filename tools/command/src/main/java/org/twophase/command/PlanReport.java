package org.twophase.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.twophase.format.NetworkFile;
import org.twophase.format.PlanJson;
import org.twophase.plan.Plan;
import org.twophase.solve.Solution;

/** What {@code plan} prints. */
record PlanReport(NetworkFile input, Solution solution) {
  private static final double NO_GAP = 1e-6;

  ObjectNode json() {
    Plan plan = solution.plan();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("throughput", plan.throughput());
    json.put("verifiedThroughput", solution.verdict().throughput());
    json.put("upperBound", plan.upperBound()).put("gap", solution.gap());
    plan.splitRatios().forEach(json.putObject("splitRatios")::put);
    json.put("routers", input.network().routers().size());
    json.put("links", input.network().links().size()).put("tunnels", plan.tunnels().size());
    json.put("method", solution.method().label()).put("solveSeconds", solution.solveSeconds());
    new Guarantee(input, solution.verdict()).addTo(json);
    Guarantee.addCoverage(json, plan);
    ArrayNode unprotected = json.putArray("unprotected");
    solution
        .unprotected()
        .forEach(
            (failure, cutOff) -> {
              ObjectNode entry = PlanJson.toJson(failure);
              cutOff.forEach(entry.putArray("cutOff")::add);
              unprotected.add(entry);
            });
    notes().forEach(json.putArray("notes")::add);
    return json;
  }

  String text() {
    Plan plan = solution.plan();
    Guarantee guarantee = new Guarantee(input, solution.verdict());
    List<String> facts = new ArrayList<>();
    facts.add("Throughput   " + Figures.atLeast(plan.throughput()) + optimality());
    if (solution.verdict().throughput() > plan.throughput() * (1 + NO_GAP)) {
      facts.add(
          "Verified     "
              + Figures.atLeast(solution.verdict().throughput())
              + ": higher, as tunnels are sized for full hoses and no matrix fills them all");
    }
    guarantee.bottleneck().ifPresent(facts::add);
    Guarantee.coverage(plan).ifPresent(facts::add);
    facts.add(
        String.format(
            Locale.ROOT,
            "Plan         %d tunnels over %d routers and %d links, found in %.1f s (%s)",
            plan.tunnels().size(),
            input.network().routers().size(),
            input.network().links().size(),
            solution.solveSeconds(),
            solution.method().label()));

    Page page = new Page();
    page.paragraph(List.of(guarantee.headline()));
    page.paragraph(facts);
    page.table(
        "Intermediates",
        plan.splitRatios().entrySet().stream()
            .map(ratio -> List.of(ratio.getKey(), Figures.percent(ratio.getValue())))
            .toList());
    guarantee.addRates(page);
    page.paragraph(notes());
    return page.toString();
  }

  private String optimality() {
    if (solution.gap() <= NO_GAP) {
      return ", proved optimal";
    }
    return String.format(
        "; the optimum is at most %s (gap %s)",
        Figures.atMost(solution.plan().upperBound()), Figures.percent(solution.gap()));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(input.notes());
    notes.addAll(solution.notes());
    if (!solution.verdict().guaranteeHolds() && solution.plan().upperBound() >= 1) {
      notes.add("A better plan may give the guarantee: use the exact method, and allow it time.");
    }
    return notes;
  }
}

package org.twophase.solve;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.twophase.plan.Phase;
import org.twophase.plan.Plan;

/**
 * Two-phase routing under any protection (thesis chapters 6 and 7), as one linear program.
 *
 * <p>Each phase of a {@link Slice} has any number of columns, which each give every leg a {@link
 * Way}. Those of phase 1 add up to the slice's amount, and a balance row makes those of phase 2 do
 * the same, unless {@link Symmetry} spares them. Each router that can fail has a balance row that
 * makes the relief in its failure at least its split ratio. {@link Rows} has the rest. Protections
 * differ only in their scenarios and their ways. Where the {@link Policy} fixes the ratios, a
 * balance row for each ties its slice to one column for the whole.
 */
final class Protected implements Scheme {
  private static final int OFFERED_INTERMEDIATES = 12;
  private static final int OFFERED_RELIEFS = 2;

  private final Rows rows;
  private final Topology topology;
  private final List<Integer> intermediates;
  private final double unit;
  private final List<Column> constantColumns;

  /** Ways that are known to exist, for when a search that is not exact finds none. */
  private final List<Bid> fallbacks = new ArrayList<>();

  private final Set<Integer> relieved = new LinkedHashSet<>();
  private final Map<Column, Slice> slices = new LinkedHashMap<>();
  private final Map<Column, Map<Leg, Way>> ways = new HashMap<>();
  private final Map<Column, Map.Entry<Integer, List<Integer>>> detours = new HashMap<>();

  Protected(Coverage coverage, OptionalInt maxDetourHops) {
    rows = new Rows(coverage, new Detours(coverage, maxDetourHops));
    topology = coverage.topology;
    intermediates = coverage.intermediates;
    unit =
        Math.min(
            new Unprotected(topology).throughputUnit(),
            topology.policy.affordable(topology, intermediates));
    constantColumns = new ArrayList<>(rows.useColumns());
    for (Outage outage : coverage.covered) {
      if (outage.router != Outage.NO_ROUTER) {
        relieved.add(outage.router);
        constantColumns.add(rows.entries().add(reliefRow(outage.router), 1).column(0));
      }
    }
    Prices lengths = Prices.ofLength(rows);
    if (topology.policy.ratios.isEmpty()) {
      fallbacks.add(Obstacles.firstFeasible(lengths, intermediates));
      return;
    }
    Rows.Entries whole = rows.entries();
    for (int intermediate : intermediates) {
      if (topology.policy.normallyUses(intermediate)) {
        fallbacks.add(Obstacles.firstFeasible(lengths, List.of(intermediate)));
        whole.add(ratioRow(intermediate), -topology.policy.ratios.get()[intermediate]);
      }
    }
    constantColumns.add(whole.column(0));
  }

  @Override
  public int capacityRows() {
    return rows.capacityRows();
  }

  @Override
  public int balanceRows() {
    return rows.balanceRows() + topology.routers.size() * (2 + rows.scenarios.size());
  }

  @Override
  public boolean isLazy(int row) {
    return rows.isLazy(row);
  }

  @Override
  public double[] firstPrices() {
    double[] prices = new double[capacityRows()];
    for (Scenario scenario : rows.scenarios) {
      topology
          .arcNumbers()
          .filter(arc -> !scenario.down.get(arc))
          .forEach(arc -> prices[rows.capacity(scenario, arc)] = scenario.lengthWeight);
    }
    return prices;
  }

  /** The second stage need only choose the intermediates, since the layout shortens each leg. */
  @Override
  public double lengthGap() {
    return 0.02;
  }

  @Override
  public double throughputUnit() {
    return unit;
  }

  @Override
  public Offer price(double[] capacityPrices, double lengthPrice) {
    Prices prices = new Prices(rows, capacityPrices, lengthPrice);
    List<Bid> reliefs = reliefs(prices);
    Map<Integer, Double> reliefCost = new HashMap<>();
    for (Bid relief : reliefs) {
      if (relief.slice.scenario().silentRouter != Outage.NO_ROUTER) {
        reliefCost.merge(relief.slice.scenario().silentRouter, relief.bound, Math::min);
      }
    }
    ToDoubleFunction<Bid> surcharge = bid -> reliefCost.getOrDefault(bid.slice.intermediate(), 0.0);
    List<Bid> bids = bids(prices, rows.scenarios.get(0));
    bids.sort(comparingDouble(bid -> bid.bound + surcharge.applyAsDouble(bid)));

    List<Bid> offered = new ArrayList<>();
    double reached = Double.POSITIVE_INFINITY;
    for (Bid bid : bids) {
      if (topology.policy.ratios.isEmpty()
          && offered.size() >= OFFERED_INTERMEDIATES
          && bid.bound + surcharge.applyAsDouble(bid) >= reached * (1 - 1e-12)) {
        break;
      }
      bid.findWays();
      if (Double.isFinite(bid.cost)) {
        offered.add(bid);
        reached = unitCost(offered, each -> each.cost, reliefs);
      }
    }
    if (offered.size() < fallbacks.size()) {
      offered.addAll(fallbacks);
    }
    Set<Integer> chosen =
        offered.stream().map(bid -> bid.slice.intermediate()).collect(toImmutableSet());
    for (Bid relief : reliefs) {
      if (relief.slice.relieved().anyMatch(outage -> chosen.contains(outage.router))) {
        relief.findWays();
        offered.add(relief);
      }
    }
    List<List<Column>> routings = new ArrayList<>(List.of(constantColumns));
    offered.forEach(bid -> routings.add(columns(bid)));
    prices.detours.forEach((arc, path) -> routings.add(List.of(detourColumn(arc, path))));
    double cost =
        topology
            .policy
            .ratios
            .map(ratios -> FixedRatioCost.of(ratios, bids, reliefs))
            .orElseGet(() -> unitCost(bids, bid -> bid.bound, reliefs));
    return new Offer(unit * cost, routings);
  }

  @Override
  public Collection<List<Column>> amountsByIntermediate(Set<Column> columns) {
    Map<Integer, List<Column>> groups = new LinkedHashMap<>();
    slices.forEach(
        (column, slice) -> {
          if (columns.contains(column) && topology.policy.ratios.isEmpty()) {
            groups.computeIfAbsent(slice.intermediate(), key -> new ArrayList<>()).add(column);
          }
        });
    return groups.values();
  }

  @Override
  public Plan plan(Map<Column, Double> amounts, Search search) {
    Mixture mixture = new Mixture(rows);
    amounts.forEach(
        (column, amount) -> {
          Optional.ofNullable(slices.get(column)).ifPresent(slice -> mixture.add(slice, amount));
          ways.getOrDefault(column, Map.of()).forEach((leg, way) -> mixture.add(leg, way, amount));
          Optional.ofNullable(detours.get(column))
              .ifPresent(detour -> mixture.addDetour(detour.getKey(), detour.getValue(), amount));
        });
    topology.policy.ratios.ifPresent(mixture::fixRatios);
    mixture.settle();
    return Contingencies.plan(WayLayout.simplify(mixture, search), search.upperBound());
  }

  /** All reliefs where routers share a scenario, and else the cheapest few for each router. */
  private List<Bid> reliefs(Prices prices) {
    List<Bid> reliefs = new ArrayList<>();
    for (Scenario scenario : rows.scenarios) {
      if (scenario.relieves()) {
        bids(prices, scenario).stream()
            .sorted(comparingDouble(bid -> bid.bound))
            .limit(scenario.silentRouter == Outage.NO_ROUTER ? Long.MAX_VALUE : OFFERED_RELIEFS)
            .forEach(reliefs::add);
      }
    }
    return reliefs;
  }

  private List<Bid> bids(Prices prices, Scenario scenario) {
    List<Bid> bids = new ArrayList<>();
    for (int intermediate : intermediates) {
      if (scenario.isNormal()
          ? topology.policy.normallyUses(intermediate)
          : intermediate != scenario.silentRouter) {
        bids.add(new Bid(prices, Slice.of(intermediate, scenario)));
      }
    }
    return bids;
  }

  /**
   * The least cost of a unit of throughput, from the dual side. It is the highest price that a unit
   * can fetch, if what each intermediate gains at that price goes to pay for its relief, and no
   * relief earns more than it costs.
   */
  private double unitCost(List<Bid> bids, ToDoubleFunction<Bid> cost, List<Bid> reliefs) {
    double[] costs = new double[topology.routers.size()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    bids.forEach(bid -> costs[bid.slice.intermediate()] = cost.applyAsDouble(bid));
    double price =
        topology
            .routerNumbers()
            .filter(router -> !relieved.contains(router))
            .mapToDouble(router -> costs[router])
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    for (Bid relief : reliefs) {
      double[] payers =
          relief.slice.relieved().mapToDouble(outage -> costs[outage.router]).sorted().toArray();
      double sum = relief.bound;
      for (int i = 0; i < payers.length; i++) {
        sum += payers[i];
        price = Math.min(price, sum / (i + 1));
      }
    }
    return price;
  }

  private List<Column> columns(Bid bid) {
    Slice slice = bid.slice;
    List<Column> columns = new ArrayList<>();
    bid.ways.forEach(
        (phase, legs) -> {
          boolean first = phase == Phase.ONE;
          Rows.Entries entries = first ? amountEntries(bid) : rows.entries();
          if (!rows.symmetry.mirrored) {
            entries.add(sliceRow(slice), first ? 1 : -1);
          }
          legs.forEach((leg, way) -> entries.carry(leg, way, unit * leg.hoseMbps(topology)));
          Column column = entries.column(first && !slice.isRelief() ? 1 : 0);
          if (ways.putIfAbsent(column, legs) == null && first) {
            slices.put(column, slice);
          }
          columns.add(column);
        });
    return columns;
  }

  /** What a slice's amount puts in the rows, whatever its ways. */
  private Rows.Entries amountEntries(Bid bid) {
    Slice slice = bid.slice;
    Rows.Entries amount = rows.entries().lengthen(unit * bid.penalty);
    slice.relieved().forEach(outage -> amount.add(reliefRow(outage.router), -1));
    if (!slice.isRelief() && relieved.contains(slice.intermediate())) {
      amount.add(reliefRow(slice.intermediate()), 1);
    }
    if (!slice.isRelief() && topology.policy.ratios.isPresent()) {
      amount.add(ratioRow(slice.intermediate()), 1);
    }
    return amount;
  }

  private Column detourColumn(int arc, List<Integer> path) {
    Column column = rows.detourColumn(arc, path);
    detours.put(column, Map.entry(arc, path));
    return column;
  }

  private int reliefRow(int router) {
    return rows.ownBalance(router);
  }

  private int ratioRow(int router) {
    return rows.ownBalance(topology.routers.size() + router);
  }

  private int sliceRow(Slice slice) {
    return rows.ownBalance(
        (2 + slice.scenario().number) * topology.routers.size() + slice.intermediate());
  }
}

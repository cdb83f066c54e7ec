package org.twophase.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.twophase.network.Arc;
import org.twophase.network.Link;
import org.twophase.network.Network;

/** The thesis's design programs, written out whole on link flows and solved by CLP. */
final class DesignPrograms {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Network network;
  private final MPSolver program;
  private final Map<List<String>, MPVariable> variables = new HashMap<>();
  private final Map<Arc, MPConstraint> loads = new HashMap<>();

  /** Each pair's demand is routed as a flow, at the links' costs. */
  private DesignPrograms(Network network, double costWeight) {
    this.network = network;
    Loader.loadNativeLibraries();
    program = MPSolver.createSolver("CLP");
    network.arcs().keySet().forEach(arc -> loads.put(arc, row(-INFINITY, INFINITY)));
    for (String source : network.routers()) {
      Map<String, MPConstraint> arriving = new HashMap<>();
      for (String target : network.routers()) {
        arriving.put(target, target.equals(source) ? row(-INFINITY, INFINITY) : row(0, 0));
        add(arriving.get(target), -1, "demand", source, target);
      }
      network
          .arcs()
          .forEach(
              (arc, link) -> {
                MPVariable flow = program.makeNumVar(0, INFINITY, "");
                program.objective().setCoefficient(flow, costWeight * link.cost().orElse(1));
                loads.get(arc).setCoefficient(flow, 1);
                arriving.get(arc.to()).setCoefficient(flow, 1);
                arriving.get(arc.from()).setCoefficient(flow, -1);
              });
    }
  }

  /** §3.1, or with the capacities §4.4. */
  static double leastCost(Network network, boolean withinCapacity) {
    DesignPrograms whole = new DesignPrograms(network, 1);
    whole.addCommonRatios();
    if (withinCapacity) {
      network.arcs().forEach((arc, link) -> whole.loads.get(arc).setUb(link.capacityMbps()));
    }
    return whole.optimum();
  }

  /** The least sum of additions to the links' capacities with which the hoses fit. */
  static double leastAdditionMbps(Network network) {
    DesignPrograms whole = new DesignPrograms(network, 0);
    whole.addCommonRatios();
    for (Link link : network.links()) {
      whole.program.objective().setCoefficient(whole.variable("added", link.id()), 1);
      for (Arc arc : link.arcs()) {
        whole.loads.get(arc).setUb(link.capacityMbps());
        whole.add(whole.loads.get(arc), -1, "added", link.id());
      }
    }
    return whole.optimum();
  }

  /** §5.2.2, or §5.2.3. */
  static double leastCostPerPair(Network network, boolean steiner) {
    DesignPrograms whole = new DesignPrograms(network, 1);
    network
        .pairs()
        .forEach(
            pair -> {
              MPConstraint sum = whole.row(1, 1);
              network
                  .routers()
                  .forEach(via -> whole.add(sum, 1, pair.ingress(), via, pair.egress()));
            });
    for (String from : network.routers()) {
      for (String to : network.routers()) {
        if (!from.equals(to) && steiner) {
          whole.boundDemand(from, to);
        } else if (!from.equals(to)) {
          whole.coverWorstDemand(from, to);
        }
      }
    }
    return whole.optimum();
  }

  private void addCommonRatios() {
    MPConstraint sum = row(1, 1);
    for (String from : network.routers()) {
      add(sum, 1, "ratio", from);
      for (String to : network.routers()) {
        if (!from.equals(to)) {
          MPConstraint demand = demandAtLeast(from, to);
          add(demand, -network.hose(from).ingressMbps(), "ratio", to);
          add(demand, -network.hose(to).egressMbps(), "ratio", from);
        }
      }
    }
  }

  /** (5.21). A pair's ratio goes by ingress, intermediate and egress. */
  private void boundDemand(String from, String to) {
    for (String egress : network.routers()) {
      for (String ingress : network.routers()) {
        MPConstraint demand = demandAtLeast(from, to);
        add(demand, -network.hose(from).ingressMbps(), from, to, egress);
        add(demand, -network.hose(to).egressMbps(), ingress, from, to);
      }
    }
  }

  /** (5.13) to (5.16). */
  private void coverWorstDemand(String from, String to) {
    MPConstraint demand = demandAtLeast(from, to);
    for (String router : network.routers()) {
      add(demand, -network.hose(router).ingressMbps(), "in", router, from, to);
      add(demand, -network.hose(router).egressMbps(), "out", router, from, to);
    }
    network.pairs().stream()
        .filter(pair -> pair.ingress().equals(from) || pair.egress().equals(to))
        .forEach(
            pair -> {
              MPConstraint cover = row(0, INFINITY);
              add(cover, 1, "in", pair.ingress(), from, to);
              add(cover, 1, "out", pair.egress(), from, to);
              if (pair.ingress().equals(from)) {
                add(cover, -1, from, to, pair.egress());
              }
              if (pair.egress().equals(to)) {
                add(cover, -1, pair.ingress(), from, to);
              }
            });
  }

  private MPConstraint demandAtLeast(String from, String to) {
    MPConstraint row = row(0, INFINITY);
    add(row, 1, "demand", from, to);
    return row;
  }

  private MPConstraint row(double least, double most) {
    return program.makeConstraint(least, most);
  }

  private void add(MPConstraint row, double coefficient, String... name) {
    row.setCoefficient(variable(name), coefficient);
  }

  private MPVariable variable(String... name) {
    return variables.computeIfAbsent(List.of(name), key -> program.makeNumVar(0, INFINITY, ""));
  }

  private double optimum() {
    program.objective().setMinimization();
    assertThat(program.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double value = program.objective().value();
    program.delete();
    return value;
  }
}

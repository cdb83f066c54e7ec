package org.twophase.command.speed;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import org.twophase.network.Arc;
import org.twophase.network.Hose;
import org.twophase.network.Link;
import org.twophase.network.Network;

/**
 * The thesis's linear programs, written out whole as a user of a general solver would. Each
 * maximizes the throughput. They share no code with the planner, so they also check its answers.
 */
final class WholeProgram {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final MPSolver solver;
  private final int routers;
  private final int[] tail;
  private final int[] head;

  /** Rates are fractions of the largest capacity, since solvers' tolerances are absolute. */
  private final double[] capacity;

  private final double[] ingress;
  private final double[] egress;

  WholeProgram(Network network, MPSolver solver) {
    this.solver = solver;
    List<String> names = network.routers().asList();
    routers = names.size();
    tail = network.arcs().keySet().stream().map(Arc::from).mapToInt(names::indexOf).toArray();
    head = network.arcs().keySet().stream().map(Arc::to).mapToInt(names::indexOf).toArray();
    double unit = network.links().stream().mapToDouble(Link::capacityMbps).max().orElse(1);
    capacity = network.arcs().values().stream().mapToDouble(l -> l.capacityMbps() / unit).toArray();
    List<Hose> hoses = network.hoses().values().asList();
    ingress = hoses.stream().mapToDouble(hose -> hose.ingressMbps() / unit).toArray();
    egress = hoses.stream().mapToDouble(hose -> hose.egressMbps() / unit).toArray();
    solver.objective().setMaximization();
  }

  /** §4.1.1, with one commodity for each source. */
  void unprotected() {
    carry(splitRatios(), -1, capacityRows());
  }

  /** §6.4.1: in each router's failure, further flows take its share to the other intermediates. */
  void routerDependent() {
    MPVariable[] ratios = splitRatios();
    MPConstraint[] normal = rows(tail.length, 0, 0);
    MPVariable[] loads = variables(tail.length);
    for (int arc = 0; arc < tail.length; arc++) {
      normal[arc].setCoefficient(loads[arc], -1);
    }
    carry(ratios, -1, normal);
    for (int failed = 0; failed < routers; failed++) {
      MPVariable[] relief = variables(routers);
      relief[failed].setUb(0);
      MPConstraint handedOver = solver.makeConstraint(0, 0);
      handedOver.setCoefficient(ratios[failed], -1);
      Arrays.stream(relief).forEach(share -> handedOver.setCoefficient(share, 1));
      MPConstraint[] capacities = capacityRows();
      for (int arc = 0; arc < tail.length; arc++) {
        capacities[arc].setCoefficient(loads[arc], 1);
      }
      carry(relief, failed, capacities);
    }
  }

  /** §7.4 in link flows: each pair sends its demand and a spare, and no arc has more than that. */
  void linkKRoute() {
    MPVariable[] ratios = splitRatios();
    MPConstraint[] capacities = capacityRows();
    forEachPair(
        (from, to) -> {
          MPVariable[] flow = flowWithin(capacities);
          MPVariable spare = variable();
          MPConstraint arriving = conserve(flow, from)[to];
          arriving.setCoefficient(spare, -1);
          arriving.setCoefficient(ratios[to], -ingress[from]);
          arriving.setCoefficient(ratios[from], -egress[to]);
          Arrays.stream(flow).forEach(onArc -> cover(onArc, spare));
        });
  }

  /** §5.3.2, with one commodity for each source. */
  void perPair() {
    MPVariable throughput = throughput();
    MPVariable[][][] ratios = new MPVariable[routers][routers][];
    forEachPair(
        (from, to) -> {
          ratios[from][to] = variables(routers);
          MPConstraint whole = solver.makeConstraint(0, 0);
          whole.setCoefficient(throughput, -1);
          Arrays.stream(ratios[from][to]).forEach(ratio -> whole.setCoefficient(ratio, 1));
        });
    MPConstraint[] capacities = capacityRows();
    MPConstraint[][] arriving = new MPConstraint[routers][];
    Arrays.setAll(arriving, source -> conserve(flowWithin(capacities), source));
    forEachPair(
        (from, to) -> {
          MPVariable[] sending = prices(arriving[from][to], ingress, -1);
          MPVariable[] receiving = prices(arriving[from][to], egress, -1);
          cover(ratios[from][to][from], sending[from], receiving[to])
              .setCoefficient(ratios[from][to][to], -1);
          for (int other = 0; other < routers; other++) {
            if (other != from && other != to) {
              cover(ratios[from][other][to], sending[from], receiving[other]);
              cover(ratios[other][to][from], sending[other], receiving[to]);
            }
          }
        });
  }

  /** §5.4.2: on each arc, the prices of a pair's two hoses cover its flow. */
  void direct() {
    MPVariable throughput = throughput();
    MPConstraint[] capacities = capacityRows();
    MPVariable[][] sending = new MPVariable[tail.length][];
    MPVariable[][] receiving = new MPVariable[tail.length][];
    Arrays.setAll(sending, arc -> prices(capacities[arc], ingress, 1));
    Arrays.setAll(receiving, arc -> prices(capacities[arc], egress, 1));
    forEachPair(
        (from, to) -> {
          MPVariable[] flow = variables(tail.length);
          conserve(flow, from)[to].setCoefficient(throughput, -1);
          for (int arc = 0; arc < tail.length; arc++) {
            cover(flow[arc], sending[arc][from], receiving[arc][to]);
          }
        });
  }

  /** Carries both phases of all hoses but the silent router's, through these intermediates. */
  private void carry(MPVariable[] ratios, int silent, MPConstraint[] loads) {
    for (int from = 0; from < routers; from++) {
      if (from != silent) {
        MPConstraint[] arriving = conserve(flowWithin(loads), from);
        for (int to = 0; to < routers; to++) {
          if (to != from && to != silent) {
            arriving[to].setCoefficient(ratios[to], -ingress[from]);
            arriving[to].setCoefficient(ratios[from], -egress[to]);
          }
        }
      }
    }
  }

  /** For each router, a row that holds what stays of a flow there. The source's is free. */
  private MPConstraint[] conserve(MPVariable[] flow, int source) {
    MPConstraint[] arriving = rows(routers, 0, 0);
    arriving[source].setBounds(-INFINITY, INFINITY);
    for (int arc = 0; arc < flow.length; arc++) {
      arriving[head[arc]].setCoefficient(flow[arc], 1);
      arriving[tail[arc]].setCoefficient(flow[arc], -1);
    }
    return arriving;
  }

  private MPVariable[] flowWithin(MPConstraint[] loads) {
    MPVariable[] flow = variables(tail.length);
    for (int arc = 0; arc < flow.length; arc++) {
      loads[arc].setCoefficient(flow[arc], 1);
    }
    return flow;
  }

  /** A price for each hose. The hoses' worth at these prices enters the row. */
  private MPVariable[] prices(MPConstraint row, double[] hoses, int sign) {
    MPVariable[] prices = variables(routers);
    for (int router = 0; router < routers; router++) {
      row.setCoefficient(prices[router], sign * hoses[router]);
    }
    return prices;
  }

  /** Keeps one variable within the sum of others. */
  private MPConstraint cover(MPVariable covered, MPVariable... covering) {
    MPConstraint row = solver.makeConstraint(0, INFINITY);
    row.setCoefficient(covered, -1);
    Arrays.stream(covering).forEach(variable -> row.setCoefficient(variable, 1));
    return row;
  }

  /** They are scaled to sum to the throughput. */
  private MPVariable[] splitRatios() {
    MPVariable[] ratios = new MPVariable[routers];
    Arrays.setAll(ratios, router -> throughput());
    return ratios;
  }

  private MPVariable throughput() {
    MPVariable throughput = variable();
    solver.objective().setCoefficient(throughput, 1);
    return throughput;
  }

  private MPConstraint[] capacityRows() {
    return Arrays.stream(capacity)
        .mapToObj(most -> solver.makeConstraint(-INFINITY, most))
        .toArray(MPConstraint[]::new);
  }

  private MPConstraint[] rows(int count, double least, double most) {
    MPConstraint[] rows = new MPConstraint[count];
    Arrays.setAll(rows, row -> solver.makeConstraint(least, most));
    return rows;
  }

  private MPVariable variable() {
    return solver.makeNumVar(0, INFINITY, "");
  }

  private MPVariable[] variables(int count) {
    return solver.makeNumVarArray(count, 0, INFINITY);
  }

  /** Visits the ordered pairs of different routers. */
  private void forEachPair(PairVisitor visitor) {
    for (int from = 0; from < routers; from++) {
      for (int to = 0; to < routers; to++) {
        if (from != to) {
          visitor.visit(from, to);
        }
      }
    }
  }

  private interface PairVisitor {
    void visit(int from, int to);
  }
}

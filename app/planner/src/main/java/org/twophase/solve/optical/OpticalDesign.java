package org.twophase.solve.optical;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.twophase.optical.Circuit;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalPlan;
import org.twophase.optical.Router;
import org.twophase.solve.InfeasibleException;
import org.twophase.solve.SolveOptions;

/** What carrying some hoses takes on two layers, beside two other ways to carry them. */
@AutoValue
public abstract class OpticalDesign {
  /** As many ports or channels as a file may give a router or a fibre. */
  private static final int MOST = 4096;

  /**
   * Plans as {@link OpticalPlanner} does, and fails as it does.
   *
   * @param withinCapacity whether to keep to the network's ports and channels, or take any number
   */
  public static OpticalDesign of(
      OpticalNetwork network, SolveOptions options, double headroom, boolean withinCapacity) {
    int ample = ample(new Task(network, options, headroom, true));
    OpticalNetwork unlimited = resized(network, router -> ample, fibre -> ample);
    OpticalNetwork given = withinCapacity ? network : unlimited;
    OpticalSolution solution = OpticalPlanner.plan(given, options, headroom, List.of(), any -> {});
    List<String> notes = new ArrayList<>(solution.notes());
    OpticalPlan plan = solution.plan();
    Bill twoPhase = Bill.of(given, plan.circuits());
    Bill hopByHop = HopByHop.bill(new Task(given, options, headroom, false), plan);
    Optional<Bill> pipes = pipes(new Task(unlimited, options, headroom, true), notes);
    if (!withinCapacity) {
      List<Circuit> circuits = plan.circuits();
      given =
          resized(
              network,
              router -> twoPhase.ports().getOrDefault(router.name(), 0),
              fibre -> highestChannel(circuits, fibre));
      plan = withUnroundedOn(new Task(given, options, 0, false), plan);
    }
    return new AutoValue_OpticalDesign(
        given, plan, twoPhase, hopByHop, pipes, ImmutableList.copyOf(notes));
  }

  OpticalDesign() {}

  /** The network as given if the design keeps within it, and else with what the circuits need. */
  public abstract OpticalNetwork network();

  /** Verified, and for that network. */
  public abstract OpticalPlan plan();

  public abstract Bill twoPhase();

  /**
   * For the same ratios and fibres, if each router on the way takes the traffic in and packs it
   * anew. That covers the same cuts, but no router's failure.
   */
  public abstract Bill hopByHop();

  /**
   * For circuits between every two routers that hold all that those two may exchange, under the
   * same protection, and with any number of ports and channels. If absent, a note says why.
   */
  public abstract Optional<Bill> pipes();

  public abstract ImmutableList<String> notes();

  private static Optional<Bill> pipes(Task task, List<String> notes) {
    try {
      Rounding.Choice choice = new CircuitSearch(task, List.of()).choose(1);
      if (!choice.fewest) {
        notes.add("The search stopped before it proved that no fewer pipes will do.");
      }
      return Optional.of(Bill.of(task.network, choice.circuits));
    } catch (InfeasibleException e) {
      notes.add("The pipe model has no figures: " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  /** The figures before rounding depend on the ports and channels, so they are found anew. */
  private static OpticalPlan withUnroundedOn(Task task, OpticalPlan plan) {
    Relaxation widest = new CircuitSearch(task, List.of()).widest;
    double throughput = plan.plan().throughput();
    double bound = Math.max(throughput, widest.bound());
    return plan.toBuilder()
        .plan(plan.plan().toBuilder().upperBound(bound).build())
        .unroundedThroughput(Math.max(throughput, widest.reached()))
        .unroundedBound(bound)
        .build();
  }

  /** Enough for all pipes and their spares on one fibre. */
  private static int ample(Task task) {
    double routers = task.network.routers().size();
    return (int) Math.min(MOST, 2 * routers * routers * Math.ceil(task.largestHose()));
  }

  private static int highestChannel(List<Circuit> circuits, Fibre fibre) {
    return circuits.stream()
        .filter(circuit -> circuit.fibres().contains(fibre.id()))
        .mapToInt(circuit -> circuit.channels().get(circuit.fibres().indexOf(fibre.id())))
        .max()
        .orElse(0);
  }

  /** The network with ports and channels that are numbered from 1. */
  private static OpticalNetwork resized(
      OpticalNetwork network, ToIntFunction<Router> ports, ToIntFunction<Fibre> channels) {
    List<Router> routers = new ArrayList<>();
    for (Router router : network.routers().values()) {
      List<String> names = new ArrayList<>();
      upTo(ports.applyAsInt(router)).forEach(port -> names.add(port.toString()));
      routers.add(Router.of(router.name(), router.hose(), router.opticalSwitch(), names));
    }
    List<Fibre> fibres = new ArrayList<>();
    for (Fibre fibre : network.fibres().values()) {
      fibres.add(fibre.toBuilder().channels(upTo(channels.applyAsInt(fibre))).build());
    }
    return OpticalNetwork.of(
        routers, network.switches().values().asList(), fibres, network.circuitMbps());
  }

  private static ImmutableSortedSet<Integer> upTo(int count) {
    return ImmutableSortedSet.copyOf(IntStream.rangeClosed(1, count).boxed().iterator());
  }
}

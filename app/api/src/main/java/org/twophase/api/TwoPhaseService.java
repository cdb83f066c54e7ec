package org.twophase.api;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.twophase.plan.Failure;

/**
 * Plans two-phase routing for the network that ONOS controls, and installs it.
 *
 * <p>Planning, applying and withdrawing run one at a time on the app's own thread, in the order
 * asked. They tell {@code progress} of each step in a sentence, and fail with a {@link
 * TwoPhaseException}. The other methods read ONOS's stores, so keep them off its event thread.
 */
public interface TwoPhaseService {
  /** Computes and verifies a plan, and changes nothing. Cancelling stops the solver. */
  CompletableFuture<Proposal> plan(Consumer<String> progress);

  /**
   * Plans afresh and installs the result, completing once every switch has confirmed it. If that
   * fails, the plan that was installed before stays. It runs to its end even if cancelled.
   */
  CompletableFuture<Status> apply(Consumer<String> progress);

  /** Removes all that the app has installed. */
  CompletableFuture<Status> withdraw();

  /** Checks the rules on the switches against the network as it is now. */
  Status status();

  /**
   * The plan that is installed.
   *
   * @throws TwoPhaseException if none is
   */
  Proposal installed();

  /**
   * The installed plan's tunnels.
   *
   * @throws TwoPhaseException if no plan is installed
   */
  List<InstalledTunnel> tunnels();

  /**
   * Walks the rules on the switches.
   *
   * @param source a router's name or device id, or an IP address behind it
   * @param destination the same
   * @throws TwoPhaseException if either is unknown
   */
  Trace trace(String source, String destination);

  /**
   * Shows what a failure would do, on top of any that has occurred, without causing it.
   *
   * @throws TwoPhaseException if it is none of the {@link #elements()}
   */
  WhatIf whatIf(Failure failure);

  /**
   * Moves, without loss, to a plan that leaves a link alone, or in which a router carries only its
   * own traffic. The element is named as its failure would be. It stays drained through later
   * plans.
   */
  CompletableFuture<Status> drain(Failure element, Consumer<String> progress);

  CompletableFuture<Status> undrain(Failure element, Consumer<String> progress);

  /** The latest thousand answers to failures and repairs, oldest first. */
  List<Reaction> reactions();

  /**
   * The installed plan's routers, links and risk groups, each named as its failure would be.
   *
   * @throws TwoPhaseException if no plan is installed
   */
  Set<Failure> elements();

  /** The names of the routers that are connected now. */
  Set<String> routers();
}

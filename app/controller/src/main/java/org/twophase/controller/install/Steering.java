package org.twophase.controller.install;

import static org.onlab.util.Tools.groupedThreads;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.group.GroupDescription;
import org.twophase.controller.topology.Outage;

/**
 * Decides the buckets of the select groups: those of one deployment, for what is down. A change of
 * plan and a repair both go through here, so neither can undo the other.
 */
public final class Steering implements AutoCloseable {
  private final Groups groups;

  /** Each change waits for ONOS's replicated store, so many are sent side by side. */
  private final ExecutorService senders =
      Executors.newFixedThreadPool(8, groupedThreads("onos/twophase", "sender-%d"));

  private volatile @Nullable Deployment deployment;
  private volatile Outage avoided = Outage.none();
  private volatile ImmutableList<GroupDescription> sent = ImmutableList.of();

  public Steering(Groups groups) {
    this.groups = groups;
  }

  /** The deployment that carries the traffic. */
  public Optional<Deployment> deployment() {
    return Optional.ofNullable(deployment);
  }

  /** What the select groups now keep away from. */
  public Outage avoided() {
    return avoided;
  }

  /**
   * Turns the traffic away from an outage, reading nothing from the stores.
   *
   * @param of the deployment whose outage it is; if that has just been replaced, nothing is done
   * @return how many groups were changed, once all the changes are sent
   */
  public synchronized int avoid(Deployment of, Outage outage) {
    if (!deployment().filter(of::equals).isPresent()) {
      return 0;
    }
    ImmutableList<GroupDescription> wanted = of.rules().splitters(outage);
    List<CompletableFuture<?>> changes = new ArrayList<>();
    for (GroupDescription group : Groups.changes(sent, wanted)) {
      changes.add(CompletableFuture.runAsync(() -> groups.setBuckets(group), senders));
    }
    try {
      CompletableFuture.allOf(changes.toArray(new CompletableFuture<?>[0])).join();
    } catch (RuntimeException e) {
      // Some were sent and some not, so only the store knows what is still to do.
      wanted.forEach(groups::send);
    }
    avoided = outage;
    sent = wanted;
    return changes.size();
  }

  @Override
  public void close() {
    senders.shutdownNow();
  }

  /** Moves the traffic to a deployment whose tunnels and groups are in place. */
  synchronized void switchTo(@Nullable Deployment next, Function<Deployment, Outage> down) {
    if (!Optional.ofNullable(next).equals(deployment())) {
      avoided = next == null ? Outage.none() : down.apply(next);
    }
    sent = next == null ? ImmutableList.of() : next.rules().splitters(avoided);
    deployment = next;
    sent.forEach(groups::send);
  }

  ImmutableList<GroupDescription> sent() {
    return sent;
  }
}

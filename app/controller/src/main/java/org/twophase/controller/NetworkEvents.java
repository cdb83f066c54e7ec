package org.twophase.controller;

import static org.onlab.util.Tools.groupedThreads;

import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.onosproject.event.Event;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.resource.ResourceListener;
import org.onosproject.net.resource.ResourceService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.controller.edge.EdgePackets;
import org.twophase.controller.edge.Neighbours;
import org.twophase.controller.lead.Leadership;
import org.twophase.controller.store.Ledger;
import org.twophase.controller.store.Store;
import org.twophase.controller.topology.Addresses;
import org.twophase.controller.topology.Discovery;

/** Listens to ONOS until stopped. Any work is done on a thread of our own, never on ONOS's. */
final class NetworkEvents {
  private static final Logger log = LoggerFactory.getLogger(NetworkEvents.class);

  private final DeviceService devices;
  private final LinkService links;
  private final HostService hosts;
  private final ResourceService resources;
  private final Discovery discovery;
  private final Store store;
  private final Leadership leadership;
  private final EdgePackets edgePackets;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(groupedThreads("onos/twophase", "events", log));
  private final AtomicBoolean edgeChanged = new AtomicBoolean();
  private final AtomicReference<Optional<String>> serving = new AtomicReference<>(Optional.empty());
  private final DeviceListener deviceListener = this::onDevice;
  private final LinkListener linkListener = this::onTopology;
  private final HostListener hostListener = event -> onEdge();

  /** ONOS registers a fibre's channels some time after its ports. */
  private final ResourceListener resourceListener = event -> onResource();

  private final Runnable stopListening;

  NetworkEvents(
      DeviceService devices,
      LinkService links,
      HostService hosts,
      ResourceService resources,
      Discovery discovery,
      Store store,
      Leadership leadership,
      EdgePackets edgePackets) {
    this.devices = devices;
    this.links = links;
    this.hosts = hosts;
    this.resources = resources;
    this.discovery = discovery;
    this.store = store;
    this.leadership = leadership;
    this.edgePackets = edgePackets;

    devices.addListener(deviceListener);
    links.addListener(linkListener);
    hosts.addListener(hostListener);
    resources.addListener(resourceListener);
    stopListening = store.onLedger(this::onLedger);
    onEdge();
  }

  void stop() throws InterruptedException {
    devices.removeListener(deviceListener);
    links.removeListener(linkListener);
    hosts.removeListener(hostListener);
    resources.removeListener(resourceListener);
    stopListening.run();
    thread.shutdownNow();
    thread.awaitTermination(10, TimeUnit.SECONDS);
  }

  private void onDevice(DeviceEvent event) {
    if (event.type() != DeviceEvent.Type.PORT_STATS_UPDATED) {
      onTopology(event);
    }
  }

  private void onTopology(Event<?, ?> event) {
    leadership.topologyChanged(event.time());
    discovery.changed();
  }

  private void onResource() {
    discovery.changed();
  }

  private void onLedger(Ledger ledger) {
    if (!serving.getAndSet(ledger.serving()).equals(ledger.serving())) {
      onEdge();
    }
  }

  /** A burst of hosts is followed once. */
  private void onEdge() {
    if (!edgeChanged.getAndSet(true)) {
      thread.execute(
          () -> {
            edgeChanged.set(false);
            try {
              followEdge();
            } catch (RuntimeException e) {
              log.warn("Could not follow the hosts; trying again", e);
              var unused = thread.schedule(this::onEdge, 2, TimeUnit.SECONDS);
            }
          });
    }
  }

  /** A host's packets reach whichever node its switch obeys, so every node answers them. */
  private void followEdge() {
    Ledger ledger = store.ledger();
    serving.set(ledger.serving());
    edgePackets.serve(
        ledger
            .serving()
            .map(id -> store.plan(id).backbone())
            .map(backbone -> new Neighbours(backbone, Addresses.of(backbone, hosts.getHosts())))
            .orElse(null));
    leadership.followHosts();
  }
}

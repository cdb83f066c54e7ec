package org.twophase.controller;

import static org.onlab.util.Tools.groupedThreads;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onosproject.event.Event;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.twophase.controller.install.Installer;
import org.twophase.controller.repair.Protector;
import org.twophase.controller.topology.Discovery;

/** Listens to ONOS until stopped. Any work is done on a thread of our own, never on ONOS's. */
final class NetworkEvents {
  private static final Logger log = LoggerFactory.getLogger(NetworkEvents.class);

  private final DeviceService devices;
  private final LinkService links;
  private final HostService hosts;
  private final Discovery discovery;
  private final Installer installer;
  private final Protector protector;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(groupedThreads("onos/twophase", "events", log));
  private final AtomicBoolean hostsChanged = new AtomicBoolean();
  private final DeviceListener deviceListener = this::onDevice;
  private final LinkListener linkListener = this::onTopology;
  private final HostListener hostListener = event -> onHost();

  NetworkEvents(
      DeviceService devices,
      LinkService links,
      HostService hosts,
      Discovery discovery,
      Installer installer,
      Protector protector) {
    this.devices = devices;
    this.links = links;
    this.hosts = hosts;
    this.discovery = discovery;
    this.installer = installer;
    this.protector = protector;

    devices.addListener(deviceListener);
    links.addListener(linkListener);
    hosts.addListener(hostListener);
  }

  void stop() throws InterruptedException {
    devices.removeListener(deviceListener);
    links.removeListener(linkListener);
    hosts.removeListener(hostListener);
    thread.shutdownNow();
    thread.awaitTermination(10, TimeUnit.SECONDS);
  }

  private void onDevice(DeviceEvent event) {
    if (event.type() != DeviceEvent.Type.PORT_STATS_UPDATED) {
      onTopology(event);
    }
  }

  private void onTopology(Event<?, ?> event) {
    protector.changed(event.time());
    discovery.changed();
  }

  /** A burst of hosts is followed once. */
  private void onHost() {
    if (installer.current().isPresent() && !hostsChanged.getAndSet(true)) {
      thread.execute(
          () -> {
            hostsChanged.set(false);
            installer.followHosts();
          });
    }
  }
}

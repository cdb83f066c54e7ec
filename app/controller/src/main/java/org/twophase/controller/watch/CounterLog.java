package org.twophase.controller.watch;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;

/** Notes each switch's port counters as ONOS gets them, which it does on every node. */
final class CounterLog implements AutoCloseable {
  private final DeviceService devices;
  private final Map<DeviceId, Counters> counters = new ConcurrentHashMap<>();
  private final DeviceListener listener = this::note;

  CounterLog(DeviceService devices) {
    this.devices = devices;
    devices.addListener(listener);
  }

  Map<DeviceId, Counters> counters() {
    return ImmutableMap.copyOf(counters);
  }

  @Override
  public void close() {
    devices.removeListener(listener);
  }

  /** On ONOS's event thread, since the moment matters and the counters are in local memory. */
  private void note(DeviceEvent event) {
    DeviceId device = event.subject().id();
    if (event.type() == DeviceEvent.Type.PORT_STATS_UPDATED) {
      Counters before = counters.getOrDefault(device, Counters.NONE);
      counters.put(device, before.plus(devices.getPortStatistics(device), System.nanoTime()));
    } else if (event.type() == DeviceEvent.Type.DEVICE_REMOVED
        || event.type() == DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED) {
      counters.remove(device);
    }
  }
}

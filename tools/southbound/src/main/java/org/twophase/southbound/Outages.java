package org.twophase.southbound;

import java.util.function.Consumer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;

/** Picks from ONOS's device events those that say that a port or a whole device is down. */
final class Outages implements DeviceListener {
  private final DeviceService devices;
  private final Chores chores;
  private final Consumer<ConnectPoint> portDown;
  private final Consumer<DeviceId> deviceDown;

  Outages(
      DeviceService devices,
      Chores chores,
      Consumer<ConnectPoint> portDown,
      Consumer<DeviceId> deviceDown) {
    this.devices = devices;
    this.chores = chores;
    this.portDown = portDown;
    this.deviceDown = deviceDown;
  }

  @Override
  public void event(DeviceEvent event) {
    DeviceId device = event.subject().id();
    DeviceEvent.Type type = event.type();
    if (type == DeviceEvent.Type.PORT_REMOVED
        || (type == DeviceEvent.Type.PORT_UPDATED && !event.port().isEnabled())) {
      chores.soon(() -> portDown.accept(new ConnectPoint(device, event.port().number())));
    } else if (type == DeviceEvent.Type.DEVICE_REMOVED
        || (type == DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED && !devices.isAvailable(device))) {
      chores.soon(() -> deviceDown.accept(device));
    }
  }
}

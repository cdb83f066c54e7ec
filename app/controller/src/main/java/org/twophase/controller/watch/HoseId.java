package org.twophase.controller.watch;

import com.google.auto.value.AutoValue;
import org.onosproject.net.DeviceId;
import org.twophase.api.HoseLoad.Direction;

/** Half of a hose. It goes by the switch, so that a router keeps its peaks under a new name. */
@AutoValue
abstract class HoseId {
  static HoseId of(DeviceId device, Direction direction) {
    return new AutoValue_HoseId(device, direction);
  }

  abstract DeviceId device();

  abstract Direction direction();
}

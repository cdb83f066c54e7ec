package org.twophase.southbound;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.behaviour.LambdaQuery;
import org.onosproject.net.driver.Behaviour;
import org.onosproject.net.driver.DefaultDriver;
import org.onosproject.net.driver.Driver;
import org.onosproject.net.driver.DriverProvider;

/** The driver of the simulated ROADMs. */
final class RoadmDriver implements DriverProvider {
  static final String NAME = "simulated-roadm";
  static final String MAKER = "twophase";
  static final String MODEL = "Simulated ROADM";
  static final String VERSION = "1";

  @Override
  public Set<Driver> getDrivers() {
    try {
      // By name, since javac cannot read the jar of ONOS's optical model: its zip is malformed.
      Map<Class<? extends Behaviour>, Class<? extends Behaviour>> behaviours =
          Map.of(
              Class.forName("org.onosproject.net.optical.OpticalDevice")
                  .asSubclass(Behaviour.class),
              Class.forName("org.onosproject.net.optical.DefaultOpticalDevice")
                  .asSubclass(Behaviour.class),
              LambdaQuery.class,
              RoadmChannels.class);
      return Set.of(
          new DefaultDriver(NAME, List.of(), MAKER, MODEL, VERSION, behaviours, Map.of()));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("ONOS's optical model is not installed", e);
    }
  }
}

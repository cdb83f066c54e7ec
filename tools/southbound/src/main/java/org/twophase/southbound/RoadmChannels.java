package org.twophase.southbound;

import com.google.common.base.Splitter;
import java.util.Set;
import java.util.stream.Collectors;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onosproject.net.OchSignal;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.behaviour.LambdaQuery;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.AbstractHandlerBehaviour;

/** The channels of a simulated ROADM's ports, which ONOS registers as resources. */
public final class RoadmChannels extends AbstractHandlerBehaviour implements LambdaQuery {
  /** Only this driver may read it: no real ROADM's port has it. */
  static final String ANNOTATION = "simulatedChannels";

  @Override
  public Set<OchSignal> queryLambdas(PortNumber number) {
    Port port =
        DefaultServiceDirectory.getService(DeviceService.class).getPort(data().deviceId(), number);
    if (port == null) {
      return Set.of();
    }
    return Splitter.on(',')
        .omitEmptyStrings()
        .splitToList(port.annotations().value(ANNOTATION))
        .stream()
        .map(channel -> RoadmDescriptions.signal(Integer.parseInt(channel)))
        .collect(Collectors.toSet());
  }
}

package org.twophase.southbound;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.collect.Streams;
import java.util.IntSummaryStatistics;
import org.onlab.packet.ChassisId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.ChannelSpacing;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.OchSignal;
import org.onosproject.net.OduSignalType;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DeviceDescription;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkDescription;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;

/**
 * The simulated ROADMs' equipment in ONOS's terms. ONOS's optical model makes its OMS and OCh ports
 * from the annotations given here.
 */
final class RoadmDescriptions {
  static final ProviderId PROVIDER = new ProviderId("roadm", OpenFlow13.PROVIDER.id());
  static final ChannelSpacing GRID = ChannelSpacing.CHL_50GHZ;

  private static final OduSignalType SIGNAL = OduSignalType.ODU4;

  private RoadmDescriptions() {}

  static DeviceId id(JsonNode number) {
    return DeviceId.deviceId(PROVIDER.scheme() + ":" + number.asInt());
  }

  static int number(DeviceId roadm) {
    return Integer.parseInt(roadm.uri().getSchemeSpecificPart());
  }

  static OchSignal signal(int channel) {
    return OchSignal.newDwdmSlot(GRID, channel);
  }

  static DeviceDescription device(JsonNode roadm) {
    JsonNode number = roadm.path("number");
    return new DefaultDeviceDescription(
        id(number).uri(),
        Device.Type.ROADM,
        RoadmDriver.MAKER,
        RoadmDriver.MODEL,
        RoadmDriver.VERSION,
        number.asText(),
        new ChassisId(number.asLong()),
        DefaultAnnotations.builder()
            .set(AnnotationKeys.NAME, roadm.path("name").asText())
            .set(AnnotationKeys.DRIVER, RoadmDriver.NAME)
            .build());
  }

  static PortDescription port(JsonNode port) {
    IntSummaryStatistics channels =
        Streams.stream(port.path("channels")).mapToInt(JsonNode::asInt).summaryStatistics();
    OchSignal lowest = signal(channels.getCount() == 0 ? 0 : channels.getMin());
    OchSignal highest = signal(channels.getCount() == 0 ? 0 : channels.getMax());
    DefaultAnnotations.Builder annotations =
        DefaultAnnotations.builder()
            .set(
                RoadmChannels.ANNOTATION,
                Streams.stream(port.path("channels")).map(JsonNode::asText).collect(joining(",")));
    DefaultPortDescription.Builder description =
        DefaultPortDescription.builder()
            .withPortNumber(PortNumber.portNumber(port.path("number").asInt()))
            .isEnabled(port.path("up").asBoolean());
    if (port.has("fibre")) {
      description.type(Port.Type.OMS).portSpeed(0);
      annotations
          .set("minFrequency", String.valueOf(lowest.centralFrequency().asHz()))
          .set("maxFrequency", String.valueOf(highest.centralFrequency().asHz()))
          .set("grid", String.valueOf(GRID.frequency().asHz()));
    } else {
      description.type(Port.Type.OCH).portSpeed(SIGNAL.bitRate());
      annotations
          .set("signalType", SIGNAL.name())
          .set("tunable", "true")
          .set("lambda", json(lowest));
    }
    return description.annotations(annotations.build()).build();
  }

  /** The other ROADM's port, or the router's, that a port leads to. */
  static ConnectPoint peer(JsonNode port) {
    JsonNode far = port.has("fibre") ? port.get("fibre") : port.get("router");
    return new ConnectPoint(
        port.has("fibre")
            ? id(far.path("roadm"))
            : OpenFlow13.deviceId(new Dpid(far.path("dpid").asLong())),
        PortNumber.portNumber(far.path("port").asInt()));
  }

  /** A durable link, which ONOS lists as inactive while it is down. */
  static LinkDescription link(ConnectPoint from, ConnectPoint to, JsonNode port) {
    DefaultAnnotations.Builder annotations =
        DefaultAnnotations.builder().set(AnnotationKeys.DURABLE, "true");
    port.path("annotations")
        .fields()
        .forEachRemaining(each -> annotations.set(each.getKey(), each.getValue().asText()));
    return new DefaultLinkDescription(from, to, Link.Type.OPTICAL, annotations.build());
  }

  private static String json(OchSignal signal) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("gridType", signal.gridType().name())
        .put("channelSpacing", signal.channelSpacing().name())
        .put("spacingMultiplier", signal.spacingMultiplier())
        .put("slotGranularity", signal.slotGranularity())
        .toString();
  }
}

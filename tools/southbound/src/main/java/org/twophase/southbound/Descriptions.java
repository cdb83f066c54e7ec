package org.twophase.southbound;

import org.onlab.packet.ChassisId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Port;
import org.onosproject.net.SparseAnnotations;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DefaultPortStatistics;
import org.onosproject.net.device.DeviceDescription;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.device.PortStatistics;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortFeatures;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;

/** Describes an OpenFlow switch, its ports and their counters to ONOS. */
final class Descriptions {
  private static final long KBPS_PER_MBPS = 1000;

  private Descriptions() {}

  static DeviceDescription device(OpenFlowSwitch device) {
    SparseAnnotations annotations =
        DefaultAnnotations.builder()
            .set(AnnotationKeys.PROTOCOL, device.factory().getVersion().toString())
            .set(AnnotationKeys.CHANNEL_ID, device.channelId())
            .build();
    return new DefaultDeviceDescription(
        Dpid.uri(device.getId()),
        device.deviceType(),
        device.manufacturerDescription(),
        device.hardwareDescription(),
        device.softwareDescription(),
        device.serialNumber(),
        new ChassisId(device.getId()),
        annotations);
  }

  static PortDescription port(OFPortDesc port) {
    boolean shutDown = port.getConfig().contains(OFPortConfig.PORT_DOWN);
    SparseAnnotations annotations =
        DefaultAnnotations.builder()
            .set(AnnotationKeys.PORT_NAME, port.getName())
            .set(AnnotationKeys.PORT_MAC, port.getHwAddr().toString())
            .set(AnnotationKeys.ADMIN_STATE, shutDown ? "disabled" : "enabled")
            .build();
    return DefaultPortDescription.builder()
        .withPortNumber(OpenFlow13.portNumber(port.getPortNo()))
        .isEnabled(!shutDown && !port.getState().contains(OFPortState.LINK_DOWN))
        .type(port.getCurr().contains(OFPortFeatures.PF_FIBER) ? Port.Type.FIBER : Port.Type.COPPER)
        .portSpeed(port.getCurrSpeed() / KBPS_PER_MBPS)
        .annotations(annotations)
        .build();
  }

  static PortStatistics counters(DeviceId device, OFPortStatsEntry port) {
    return DefaultPortStatistics.builder()
        .setDeviceId(device)
        .setPort(OpenFlow13.portNumber(port.getPortNo()))
        .setPacketsReceived(port.getRxPackets().getValue())
        .setPacketsSent(port.getTxPackets().getValue())
        .setBytesReceived(port.getRxBytes().getValue())
        .setBytesSent(port.getTxBytes().getValue())
        .setPacketsRxDropped(port.getRxDropped().getValue())
        .setPacketsTxDropped(port.getTxDropped().getValue())
        .setPacketsRxErrors(port.getRxErrors().getValue())
        .setPacketsTxErrors(port.getTxErrors().getValue())
        .setDurationSec(port.getDurationSec())
        .setDurationNano(port.getDurationNsec())
        .build();
  }
}

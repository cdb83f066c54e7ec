package org.twophase.southbound;

import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;

/** The protocol version that the sandbox speaks, and ONOS's plain values in its terms. */
final class OpenFlow13 {
  static final OFFactory FACTORY = OFFactories.getFactory(OFVersion.OF_13);

  /** ONOS finds a device's providers by the scheme of its id. */
  static final ProviderId PROVIDER = new ProviderId("of", "org.twophase.southbound");

  private OpenFlow13() {}

  static Dpid dpid(DeviceId device) {
    return Dpid.dpid(device.uri());
  }

  static DeviceId deviceId(Dpid dpid) {
    return DeviceId.deviceId(Dpid.uri(dpid));
  }

  /** Reserved ports such as IN_PORT are the same negative numbers on both sides. */
  static OFPort port(PortNumber port) {
    return OFPort.of((int) port.toLong());
  }

  static PortNumber portNumber(OFPort port) {
    return PortNumber.portNumber(port.getPortNumber());
  }

  static MacAddress mac(org.onlab.packet.MacAddress mac) {
    return MacAddress.of(mac.toLong());
  }

  static EthType ethType(org.onlab.packet.EthType type) {
    return EthType.of(Short.toUnsignedInt(type.toShort()));
  }

  static UnsupportedOperationException untranslated(Object what) {
    return new UnsupportedOperationException("the sandbox's southbound does not translate " + what);
  }
}

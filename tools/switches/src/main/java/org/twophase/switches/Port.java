package org.twophase.switches;

import java.util.Set;
import java.util.function.Consumer;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortFeatures;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.U64;

/** A port of a switch. It says that it runs at 10 Gbit/s, as Open vSwitch's virtual ports do. */
final class Port {
  private static final long SPEED_KBPS = 10_000_000;

  private final Wiring.End place;
  private final Consumer<Frame> farEnd;
  private boolean carrier = true;
  private boolean shutDown;
  private long framesIn;
  private long bytesIn;
  private long framesOut;
  private long bytesOut;

  Port(Wiring.End place, Consumer<Frame> farEnd) {
    this.place = place;
    this.farEnd = farEnd;
  }

  void setCarrier(boolean carrier) {
    this.carrier = carrier;
  }

  void setShutDown(boolean shutDown) {
    this.shutDown = shutDown;
  }

  void send(Frame frame) {
    if (isUp()) {
      framesOut++;
      bytesOut += frame.bytes().length;
      farEnd.accept(frame);
    }
  }

  /** Whether the frame gets in. */
  boolean admit(Frame frame) {
    if (isUp()) {
      framesIn++;
      bytesIn += frame.bytes().length;
    }
    return isUp();
  }

  OFPortDesc description() {
    int number = place.port().getPortNumber();
    return Messages.FACTORY
        .buildPortDesc()
        .setPortNo(place.port())
        .setName("eth" + number)
        .setHwAddr(
            MacAddress.of(
                0x06L << 40 | (place.dpid().getLong() & 0xffffff) << 16 | (number & 0xffff)))
        .setConfig(shutDown ? Set.of(OFPortConfig.PORT_DOWN) : Set.of())
        .setState(Set.of(isUp() ? OFPortState.LIVE : OFPortState.LINK_DOWN))
        .setCurr(Set.of(OFPortFeatures.PF_10GB_FD, OFPortFeatures.PF_COPPER))
        .setCurrSpeed(SPEED_KBPS)
        .build();
  }

  OFPortStatsEntry counters() {
    return Messages.FACTORY
        .buildPortStatsEntry()
        .setPortNo(place.port())
        .setRxPackets(U64.of(framesIn))
        .setRxBytes(U64.of(bytesIn))
        .setTxPackets(U64.of(framesOut))
        .setTxBytes(U64.of(bytesOut))
        .build();
  }

  private boolean isUp() {
    return carrier && !shutDown;
  }
}

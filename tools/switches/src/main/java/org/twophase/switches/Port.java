package org.twophase.switches;

import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortFeatures;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.types.MacAddress;

/** A port of a switch. It says that it runs at 10 Gbit/s, as Open vSwitch's virtual ports do. */
final class Port {
  private static final long SPEED_KBPS = 10_000_000;

  private final Wiring.End place;
  private final Consumer<Frame> farEnd;
  private boolean carrier = true;
  private boolean shutDown;
  private final Tally in = new Tally();
  private final Tally out = new Tally();
  private long startedAtNanos = System.nanoTime();

  Port(Wiring.End place, Consumer<Frame> farEnd) {
    this.place = place;
    this.farEnd = farEnd;
  }

  void setCarrier(boolean carrier) {
    countLoad();
    this.carrier = carrier;
  }

  void setShutDown(boolean shutDown) {
    countLoad();
    this.shutDown = shutDown;
  }

  void setLoad(double inMbps, double outMbps) {
    countLoad();
    in.setLoad(inMbps);
    out.setLoad(outMbps);
  }

  /** Enables it and starts its counters and their clock again, as at a loss of power. */
  void reset() {
    shutDown = false;
    startedAtNanos = countLoad();
    in.clear();
    out.clear();
  }

  void send(Frame frame) {
    if (isUp()) {
      out.count(frame);
      farEnd.accept(frame);
    }
  }

  /** Whether the frame gets in. */
  boolean admit(Frame frame) {
    if (isUp()) {
      in.count(frame);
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
    Duration age = Duration.ofNanos(countLoad() - startedAtNanos);
    return Messages.FACTORY
        .buildPortStatsEntry()
        .setPortNo(place.port())
        .setRxPackets(in.frames())
        .setRxBytes(in.bytes())
        .setTxPackets(out.frames())
        .setTxBytes(out.bytes())
        .setDurationSec(age.getSeconds())
        .setDurationNsec(age.getNano())
        .build();
  }

  /** Brings the counters up to the moment that it returns. */
  private long countLoad() {
    long now = System.nanoTime();
    in.advance(now, isUp());
    out.advance(now, isUp());
    return now;
  }

  private boolean isUp() {
    return carrier && !shutDown;
  }
}

package org.twophase.southbound;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** Polls each switch that this node masters, on a clock that starts when the switch connects. */
final class SwitchPoller implements OpenFlowSwitchListener, AutoCloseable {
  private final OpenFlowController controller;
  private final Duration period;
  private final Consumer<OpenFlowSwitch> poll;
  private final Chores chores;
  private final Map<Dpid, Runnable> stoppers = new HashMap<>();
  private volatile Consumer<Dpid> mastered = dpid -> {};

  private SwitchPoller(
      String name, OpenFlowController controller, Duration period, Consumer<OpenFlowSwitch> poll) {
    this.controller = controller;
    this.period = period;
    this.poll = poll;
    this.chores = new Chores(name);
  }

  static SwitchPoller start(
      String name, OpenFlowController controller, Duration period, Consumer<OpenFlowSwitch> poll) {
    SwitchPoller poller = new SwitchPoller(name, controller, period, poll);
    controller.addListener(poller);
    controller.getSwitches().forEach(device -> poller.switchAdded(device.getDpid()));
    return poller;
  }

  /** Sets what to do when a switch confirms this node as its master. */
  void onMastership(Consumer<Dpid> action) {
    mastered = action;
  }

  @Override
  public synchronized void switchAdded(Dpid dpid) {
    switchRemoved(dpid);
    stoppers.put(dpid, chores.every(period, () -> pollIfMaster(dpid)));
  }

  @Override
  public synchronized void switchRemoved(Dpid dpid) {
    Runnable stopper = stoppers.remove(dpid);
    if (stopper != null) {
      stopper.run();
    }
  }

  @Override
  public void switchChanged(Dpid dpid) {}

  @Override
  public void portChanged(Dpid dpid, OFPortStatus status) {}

  @Override
  public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
    if (response == RoleState.MASTER) {
      mastered.accept(dpid);
    }
  }

  @Override
  public void close() {
    controller.removeListener(this);
    chores.close();
  }

  private void pollIfMaster(Dpid dpid) {
    OpenFlowSwitch device = controller.getSwitch(dpid);
    if (device != null && device.getRole() == RoleState.MASTER) {
      poll.accept(device);
    }
  }
}

package org.twophase.southbound;

import static org.twophase.southbound.OpenFlow13.FACTORY;

import com.google.common.collect.ImmutableBiMap;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFPort;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells ONOS of switches, their ports and their counters, and passes mastership on to them. */
@Component(
    immediate = true,
    configurationPid = Periods.PID,
    service = {})
public final class SwitchDeviceProvider extends AbstractProvider implements DeviceProvider {
  private static final Logger log = LoggerFactory.getLogger(SwitchDeviceProvider.class);
  private static final ImmutableBiMap<MastershipRole, RoleState> ROLES =
      ImmutableBiMap.of(
          MastershipRole.MASTER,
          RoleState.MASTER,
          MastershipRole.STANDBY,
          RoleState.EQUAL,
          MastershipRole.NONE,
          RoleState.SLAVE);

  @Reference DeviceProviderRegistry registry;
  @Reference OpenFlowController controller;

  private final OpenFlowSwitchListener switches = new Switches();
  private final OpenFlowEventListener messages = this::received;
  private DeviceProviderService core;
  private SwitchPoller poller;

  public SwitchDeviceProvider() {
    super(OpenFlow13.PROVIDER);
  }

  @Activate
  void activate(Periods periods) {
    core = registry.register(this);
    controller.addListener(switches);
    controller.addEventListener(messages);
    controller.getSwitches().forEach(device -> switches.switchAdded(device.getDpid()));
    poller =
        SwitchPoller.start(
            "ports",
            controller,
            Duration.ofSeconds(periods.portStatsPollFrequency()),
            device ->
                device.sendMsg(FACTORY.buildPortStatsRequest().setPortNo(OFPort.ANY).build()));
  }

  @Deactivate
  void deactivate() {
    poller.close();
    controller.removeEventListener(messages);
    controller.removeListener(switches);
    registry.unregister(this);
  }

  @Override
  public boolean isReachable(DeviceId id) {
    return connected(id).isPresent();
  }

  @Override
  public void triggerProbe(DeviceId id) {
    connected(id)
        .ifPresentOrElse(
            device -> device.sendMsg(FACTORY.buildPortDescStatsRequest().build()),
            () -> core.deviceDisconnected(id));
  }

  @Override
  public void triggerDisconnect(DeviceId id) {
    connected(id).ifPresent(OpenFlowSwitch::disconnectSwitch);
  }

  @Override
  public void roleChanged(DeviceId id, MastershipRole role) {
    controller.setRole(OpenFlow13.dpid(id), ROLES.get(role));
  }

  @Override
  public void changePortState(DeviceId id, PortNumber number, boolean enable) {
    Set<OFPortConfig> down = Set.of(OFPortConfig.PORT_DOWN);
    connected(id)
        .ifPresent(
            device ->
                device.getPorts().stream()
                    .filter(port -> port.getPortNo().equals(OpenFlow13.port(number)))
                    .forEach(
                        port ->
                            device.sendMsg(
                                FACTORY
                                    .buildPortMod()
                                    .setPortNo(port.getPortNo())
                                    .setHwAddr(port.getHwAddr())
                                    .setMask(down)
                                    .setConfig(enable ? Set.of() : down)
                                    .build())));
  }

  private Optional<OpenFlowSwitch> connected(DeviceId id) {
    return Optional.ofNullable(controller.getSwitch(OpenFlow13.dpid(id)))
        .filter(OpenFlowSwitch::isConnected);
  }

  private void received(Dpid dpid, OFMessage message) {
    if (message instanceof OFPortStatsReply) {
      DeviceId id = OpenFlow13.deviceId(dpid);
      core.updatePortStatistics(
          id,
          ((OFPortStatsReply) message)
              .getEntries().stream()
                  .filter(port -> port.getPortNo().getPortNumber() >= 0)
                  .map(port -> Descriptions.counters(id, port))
                  .collect(Collectors.toList()));
    }
  }

  private final class Switches implements OpenFlowSwitchListener {
    @Override
    public void switchAdded(Dpid dpid) {
      OpenFlowSwitch device = controller.getSwitch(dpid);
      if (device == null) {
        return;
      }
      if (device.factory().getVersion() != OFVersion.OF_13) {
        log.error(
            "Ignoring {}, which speaks {}: set it to OpenFlow 1.3",
            dpid,
            device.factory().getVersion());
        return;
      }
      core.deviceConnected(OpenFlow13.deviceId(dpid), Descriptions.device(device));
      switchChanged(dpid);
    }

    @Override
    public void switchRemoved(Dpid dpid) {
      core.deviceDisconnected(OpenFlow13.deviceId(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
      DeviceId id = OpenFlow13.deviceId(dpid);
      connected(id)
          .ifPresent(
              device ->
                  core.updatePorts(
                      id,
                      device.getPorts().stream()
                          .map(Descriptions::port)
                          .collect(Collectors.toList())));
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
      PortDescription port = Descriptions.port(status.getDesc());
      if (status.getReason() == OFPortReason.DELETE) {
        core.deletePort(
            OpenFlow13.deviceId(dpid),
            DefaultPortDescription.builder(port).isEnabled(false).build());
      } else {
        core.portStatusChanged(OpenFlow13.deviceId(dpid), port);
      }
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
      core.receivedRoleReply(
          OpenFlow13.deviceId(dpid), ROLES.inverse().get(requested), ROLES.inverse().get(response));
    }
  }
}

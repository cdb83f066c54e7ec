"""The wiring, built in Mininet, with ways to break and mend it."""

import time
from contextlib import AbstractContextManager
from itertools import permutations
from pathlib import Path

from mininet.net import Mininet  # type: ignore[import]
from mininet.node import OVSSwitch, RemoteController  # type: ignore[import]

from . import openvswitch
from .commands import run
from .errors import LabError
from .namespaces import network_of, silence_ipv6
from .relay import socket_path
from .wiring import Cable, Host, Switch, Wiring

_CORE_MTU = 1600  # Room for labels on a full-size packet.
_ARP_MILLIS = 3_600_000


class _RelayedController(RemoteController):  # type: ignore[misc]
    def checkListening(self) -> None:
        """The relay reports a controller that does not answer."""


class Backbone:
    def __init__(
        self, wiring: Wiring, directory: Path, controllers: int
    ) -> None:
        self.wiring = wiring
        self._cut: set[Cable] = set()
        self._stopped: set[Switch] = set()
        self._failed: dict[Switch, float] = {}
        run("ip", "link", "set", "lo", "up")
        silence_ipv6()
        Mininet.inited = True  # Or it raises the whole machine's limits.
        self.mininet = Mininet(controller=None, build=False)
        for number in range(1, controllers + 1):
            path, port = str(socket_path(directory, number)).rsplit(":", 1)
            self.mininet.addController(
                f"c{number}",
                _RelayedController,
                protocol="unix",
                ip=path,
                port=int(port),
            )
        for switch in wiring.switches:
            self._add_switch(switch)
        for host in wiring.hosts:
            self._add_host(host)
        for cable in wiring.cables:
            self._add_cable(cable)
        self.mininet.start()
        openvswitch.hash_ports_too(wiring.switches[0].bridge)

    def running(self) -> list[Switch]:
        return [s for s in self.wiring.switches if s not in self._stopped]

    def hosts(self) -> list[Host]:
        """Those whose switches are running, and whose routers work."""
        away = self._stopped.union(self._failed)
        return [h for h in self.wiring.hosts if h.place.switch not in away]

    def pairs(self) -> list[tuple[Host, Host]]:
        return [(a, b) for a, b in permutations(self.hosts(), 2)]

    def dark(self) -> set[Cable]:
        """The cables that are cut, or end at a switch that is off."""
        return self._cut.union(
            cable
            for cable in self.wiring.cables
            if any(end.switch in self._stopped for end in cable.ends)
        )

    def failed_since(self) -> dict[str, float]:
        return {switch.name: when for switch, when in self._failed.items()}

    def on_host(self, host: Host) -> AbstractContextManager[None]:
        return network_of(self.mininet[host.node].pid)

    def cut(self, cable: Cable) -> None:
        self._cut.add(cable)
        self._update_carrier(cable)

    def repair(self, cable: Cable) -> None:
        self._cut.discard(cable)
        self._update_carrier(cable)

    def stop(self, switch: Switch) -> None:
        """As at a loss of power: its cables go dark and its rules are lost."""
        if switch not in self._stopped:
            self._stopped.add(switch)
            # First, or it would tell the controller of all that it loses.
            run("ovs-vsctl", "del-controller", switch.bridge)
            self._update_carriers(switch)
            run("ovs-vsctl", "del-br", switch.bridge)

    def start(self, switch: Switch) -> None:
        if switch in self._stopped:
            self._stopped.remove(switch)
            self.mininet[switch.bridge].start(self.mininet.controllers)
            openvswitch.hash_ports_too(switch.bridge)
            self._update_carriers(switch)
            if switch in self._failed:
                self.fail_router(switch)

    def fail_router(self, switch: Switch) -> None:
        """Its edge port goes down, and the switch goes on forwarding."""
        now = time.time()
        run("ip", "link", "set", self._edge_port(switch), "down")
        self._failed.setdefault(switch, now)

    def repair_router(self, switch: Switch) -> None:
        run("ip", "link", "set", self._edge_port(switch), "up")
        self._failed.pop(switch, None)

    def _edge_port(self, switch: Switch) -> str:
        for host in self.wiring.hosts:
            if host.place.switch == switch:
                return host.place.interface
        raise LabError(
            f"{switch.name} has no edge port, so only its switch or its "
            "links can fail"
        )

    def _add_switch(self, switch: Switch) -> None:
        self.mininet.addSwitch(
            switch.bridge,
            OVSSwitch,
            dpid=switch.dpid,
            datapath="user",
            protocols="OpenFlow13",
            batch=True,
        )

    def _add_host(self, host: Host) -> None:
        self.mininet.addHost(
            host.node,
            mac=host.mac,
            ip=str(host.address),
            defaultRoute=f"via {host.gateway}",
        )
        with self.on_host(host):
            silence_ipv6()
        place, interface = host.place, f"{host.node}-eth0"
        self.mininet.addLink(host.node, place.switch.bridge, 0, place.port)
        with self.on_host(host):
            # The userspace datapath does not fill in checksums left to it.
            run("ethtool", "-K", interface, "tx", "off")
            # ONOS answers ARP, and a host is to outlast its absence.
            arp = Path("/proc/sys/net/ipv4/neigh", interface)
            (arp / "base_reachable_time_ms").write_text(str(_ARP_MILLIS))

    def _add_cable(self, cable: Cable) -> None:
        near, far = cable.ends
        self.mininet.addLink(
            near.switch.bridge, far.switch.bridge, near.port, far.port
        )
        for end in cable.ends:
            run("ip", "link", "set", end.interface, "mtu", str(_CORE_MTU))

    def _update_carriers(self, switch: Switch) -> None:
        for cable in self.wiring.cables:
            if any(end.switch == switch for end in cable.ends):
                self._update_carrier(cable)

    def _update_carrier(self, cable: Cable) -> None:
        dark = cable in self.dark()
        for end in cable.ends:
            run("ip", "link", "set", end.interface, "down" if dark else "up")

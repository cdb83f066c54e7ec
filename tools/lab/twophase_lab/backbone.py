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
from .families import IPV6
from .namespaces import kernel_has_ipv6, network_of, silence_ipv6
from .relay import socket_path
from .wiring import Cable, Host, Switch, Wiring

_CORE_MTU = 1600  # Room for labels on a full-size packet.
_DETECTION_SECONDS = 5  # Linux takes up to 2.
_NEIGHBOUR_MILLIS = 3_600_000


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
        for host in wiring.hosts:
            if host.address6 and kernel_has_ipv6():
                self._start_ipv6(host)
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

    def await_ipv6(self) -> None:
        """Waits until every host has found its IPv6 address to be unique."""
        deadline = time.monotonic() + _DETECTION_SECONDS
        for host in self.hosts():
            address = host.address_in(IPV6)
            with self.on_host(host):
                while run("ip", "-6", "address", "show", "tentative"):
                    if time.monotonic() > deadline:
                        raise LabError(
                            f"{host.node} was told that {address.ip}, or its "
                            "link-local address, is taken"
                        )
                    time.sleep(0.1)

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
        place = host.place
        self.mininet.addLink(host.node, place.switch.bridge, 0, place.port)
        with self.on_host(host):
            # The userspace datapath does not fill in checksums left to it.
            run("ethtool", "-K", host.interface, "tx", "off")
            _keep_neighbours(host, "ipv4")

    def _start_ipv6(self, host: Host) -> None:
        settings = Path("/proc/sys/net/ipv6/conf", host.interface)
        device = "dev", host.interface
        with self.on_host(host):
            _keep_neighbours(host, "ipv6")
            (settings / "accept_ra").write_text("0")
            (settings / "disable_ipv6").write_text("0")
            run("ip", "address", "add", str(host.address6), *device)
            gateway = "via", str(host.gateway6)
            run("ip", "-6", "route", "add", "default", *gateway, *device)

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


def _keep_neighbours(host: Host, protocol: str) -> None:
    """ONOS answers for most neighbours. A host is to outlast its absence."""
    settings = Path("/proc/sys/net", protocol, "neigh", host.interface)
    (settings / "base_reachable_time_ms").write_text(str(_NEIGHBOUR_MILLIS))

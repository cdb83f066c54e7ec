"""The wiring file: switches, their hosts, and the cables between them."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Interface, IPv6Address, IPv6Interface
from pathlib import Path

from .errors import LabError
from .families import IPV4, Address, Family, Interface
from .fields import field

_HIGHEST_PORT = 65279  # Open vSwitch's


@dataclass(frozen=True)
class Switch:
    """A router's switch, numbered from 1 in the file's order."""

    number: int
    name: str
    dpid: str

    @property
    def bridge(self) -> str:
        return f"s{self.number}"


@dataclass(frozen=True)
class End:
    switch: Switch
    port: int

    @property
    def interface(self) -> str:
        return f"{self.switch.bridge}-eth{self.port}"


@dataclass(frozen=True)
class Host:
    place: End
    mac: str
    address: IPv4Interface
    gateway: IPv4Address
    address6: IPv6Interface | None
    gateway6: IPv6Address | None

    def address_in(self, family: Family) -> Interface:
        address = self.address if family == IPV4 else self.address6
        if address is None:
            raise LabError(f'the host of {self.router} has no "ip6"')
        return address

    def gateway_in(self, family: Family) -> Address:
        gateway = self.gateway if family == IPV4 else self.gateway6
        if gateway is None:
            raise LabError(f'the host of {self.router} has no "gateway6"')
        return gateway

    @property
    def interface(self) -> str:
        return f"{self.node}-eth0"

    @property
    def router(self) -> str:
        return self.place.switch.name

    @property
    def node(self) -> str:
        return f"h{self.place.switch.number}"


@dataclass(frozen=True)
class Cable:
    id: str
    ends: tuple[End, End]


@dataclass(frozen=True)
class Wiring:
    switches: tuple[Switch, ...]
    hosts: tuple[Host, ...]
    cables: tuple[Cable, ...]

    def switch(self, name: str) -> Switch:
        for switch in self.switches:
            if switch.name == name:
                return switch
        raise LabError(f"the wiring has no switch named {name!r}")

    def cable(self, link_id: str) -> Cable:
        for cable in self.cables:
            if cable.id == link_id:
                return cable
        raise LabError(f"the wiring has no link with id {link_id!r}")


def read_wiring(path: Path) -> Wiring:
    try:
        return _wiring(json.loads(path.read_bytes()))
    except OSError as error:
        raise LabError(f"cannot read {path}: {error.strerror}") from error
    except (LabError, ValueError) as error:
        raise LabError(f"{path} is not a wiring file: {error}") from error


def _wiring(root: object) -> Wiring:
    records = field(root, "switches", list)
    if not records:
        raise LabError("it has no switches")
    switches = tuple(
        Switch(number, field(record, "name", str), _dpid(record))
        for number, record in enumerate(records, 1)
    )
    hosts = tuple(
        _host(switch, field(record, "host", dict))
        for switch, record in zip(switches, records)
        if "host" in record
    )
    cables = tuple(
        Cable(
            field(link, "id", str),
            (_end(link, "from", switches), _end(link, "to", switches)),
        )
        for link in field(root, "links", list)
    )
    ends = [host.place for host in hosts]
    ends += [end for cable in cables for end in cable.ends]
    _distinct("switch", (switch.name for switch in switches))
    _distinct("dpid", (switch.dpid for switch in switches))
    _distinct("address", (str(host.address.ip) for host in hosts))
    _distinct("address", (str(h.address6.ip) for h in hosts if h.address6))
    _distinct("link", (cable.id for cable in cables))
    _distinct("port", (f"{end.switch.name}/{end.port}" for end in ends))
    return Wiring(switches, hosts, cables)


def _host(switch: Switch, host: dict[str, object]) -> Host:
    address = IPv4Interface(field(host, "ip", str))
    gateway = IPv4Address(field(host, "gateway", str))
    _check_gateway(gateway, address)
    address6 = gateway6 = None
    if "ip6" in host or "gateway6" in host:
        address6 = IPv6Interface(field(host, "ip6", str))
        gateway6 = IPv6Address(field(host, "gateway6", str))
        if address6.scope_id or gateway6.scope_id:
            raise LabError("an IPv6 address must have no % and zone")
        _check_gateway(gateway6, address6)
    mac = _hex(host, "mac", r"(\h\h:){5}\h\h", "02:00:00:00:00:01")
    place = End(switch, _port(host))
    return Host(place, mac, address, gateway, address6, gateway6)


def _check_gateway(gateway: Address, address: Interface) -> None:
    on_link = gateway in address.network or (
        gateway.version == 6 and gateway.is_link_local
    )
    if not on_link or gateway == address.ip:
        raise LabError(f"{gateway} cannot be the gateway of {address}")


def _end(link: object, key: str, switches: tuple[Switch, ...]) -> End:
    record = field(link, key, dict)
    for switch in switches:
        if switch.dpid == _dpid(record):
            return End(switch, _port(record))
    raise LabError(f"no switch has dpid {_dpid(record)}")


def _dpid(record: object) -> str:
    return _hex(record, "dpid", r"(?!0{16})\h{16}", "0000000000000001")


def _hex(record: object, key: str, pattern: str, example: str) -> str:
    """Strict, because Mininet pastes these values into shell commands."""
    value = field(record, key, str).lower()
    if not re.fullmatch(pattern.replace(r"\h", "[0-9a-f]"), value):
        raise LabError(f"{key} {value!r} must look like {example}")
    return value


def _port(record: object) -> int:
    port = field(record, "port", int)
    if not 1 <= port <= _HIGHEST_PORT:
        raise LabError(f"port {port} must be from 1 to {_HIGHEST_PORT}")
    return port


def _distinct(kind: str, values: Iterable[str]) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            raise LabError(f"{kind} {value!r} appears {count} times")

"""Steady flows of numbered UDP packets, which run while things are broken."""

import contextlib
import math
import os
import random
import socket
import struct
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import permutations

from . import openvswitch
from .backbone import Backbone
from .errors import LabError
from .journeys import Damage, Flow, Journey, sum_up
from .replies import Reply, outcome
from .tap import Tap, make_patient
from .wiring import Host

FLOWS = 400
PACKETS_PER_SECOND = 1500

_RATES = range(10, 10_001)
_MOST_PACKETS = 1_000_000  # Each is remembered.
_PORTS = range(1024, 2**16)
_READ_EVERY = 16  # Packets sent.
_WARM_UP_SECONDS = 10
_LAST_PACKET_SECONDS = 0.5
_SO_TIMESTAMPNS = 35
_TIMESPEC = struct.Struct("ll")
_UDP = struct.Struct("!HHHH")
_PAYLOAD = struct.Struct("!8sI")  # The stream's mark, and a packet's number.


class Stream:
    """The flows take turns, so packet n belongs to flow n modulo flows."""

    def __init__(self, backbone: Backbone, flows: int, rate: int) -> None:
        if rate not in _RATES:
            raise LabError(f"rate must be from {_RATES[0]} to {_RATES[-1]}")
        if not 0 < flows <= rate:
            raise LabError(f"flows must be from 1 to the rate, {rate}")
        self._flows = _draw_flows(backbone, flows)
        self._backbone = backbone
        self._rate = rate
        self._mark = os.urandom(8)
        self._journeys: list[Journey] = []
        self._first = 0  # The packets before it only warm up.
        self._overruns = openvswitch.overruns()
        self._ending = threading.Event()
        self._open = contextlib.ExitStack()
        self._tap = Tap(backbone.wiring)
        self._open.callback(self._tap.close)
        self._sinks = {host: self._sink(host) for host in backbone.hosts()}
        self._senders = {host: self._sender(host) for host in self._sinks}
        thread = self._open.enter_context(ThreadPoolExecutor(1))
        self._open.callback(self._ending.set)
        self._sending = thread.submit(self._run)

    def warm_up(self) -> Reply:
        """Waits for a round in which every flow arrives, and starts there."""
        count = len(self._flows)
        deadline = time.monotonic() + _WARM_UP_SECONDS + 2 * count / self._rate
        while time.monotonic() < deadline:
            time.sleep(0.1)
            self._first = max(0, len(self._journeys) // count - 2) * count
            latest = self._journeys[self._first:][:count]
            if sum(journey.arrived is not None for journey in latest) == count:
                return outcome(
                    f"{count} flows are running.",
                    [],
                    flows=count,
                    intervalMillis=1000 * count / self._rate,
                )
        raise LabError("some flows do not arrive; `check ping` tells more")

    def measure(self) -> Reply:
        """Ends it. Flows from or to a router that is now down are left out."""
        count = len(self._flows)
        time.sleep(count / self._rate)
        self._ending.set()
        self._sending.result()
        if len(self._journeys) >= _MOST_PACKETS:
            raise LabError(f"a stream ends after {_MOST_PACKETS} packets")
        time.sleep(_LAST_PACKET_SECONDS)
        self._read()
        working = self._backbone.hosts()
        flows = [
            Flow(a.router, b.router, port, self._journeys[first::count])
            for first, (a, b, port) in enumerate(self._flows, self._first)
            if a in working and b in working
        ]
        if not flows:
            raise LabError("every flow has lost one of its ends")
        damage = Damage(self._backbone.dark(), self._backbone.failed_since())
        overruns = max(0, openvswitch.overruns() - self._overruns)
        return {**sum_up(flows, damage), "overruns": overruns}

    def close(self) -> None:
        self._open.close()

    def _run(self) -> None:
        due = time.monotonic()
        for number in range(_MOST_PACKETS):
            # After a stall it does not catch up: a burst would be dropped.
            due = max(due + 1 / self._rate, time.monotonic())
            if self._ending.wait(due - time.monotonic()):
                return
            self._send(number)
            if number % _READ_EVERY == 0:
                self._read()

    def _send(self, number: int) -> None:
        source, target, port = self._flows[number % len(self._flows)]
        address, sink_port = self._sinks[target].getsockname()
        packet = _UDP.pack(port, sink_port, _UDP.size + _PAYLOAD.size, 0)
        packet += _PAYLOAD.pack(self._mark, number)
        self._journeys.append(Journey(time.time()))
        # A packet that cannot be sent shows as one that did not arrive.
        with contextlib.suppress(OSError):
            self._senders[source].sendto(packet, (address, 0))

    def _read(self) -> None:
        for hop, payload in self._tap.read():
            if journey := self._journey(payload):
                journey.hops.append(hop)
        room = socket.CMSG_SPACE(_TIMESPEC.size)
        for sink in self._sinks.values():
            with contextlib.suppress(BlockingIOError):
                while True:
                    payload, [(_, _, stamp)], _, _ = sink.recvmsg(64, room)
                    if journey := self._journey(payload):
                        seconds, nanoseconds = _TIMESPEC.unpack(stamp)
                        journey.arrived = seconds + nanoseconds / 1e9

    def _journey(self, payload: bytes) -> Journey | None:
        if len(payload) < _PAYLOAD.size or not payload.startswith(self._mark):
            return None
        number: int = _PAYLOAD.unpack_from(payload)[1]
        return self._journeys[number]

    def _sink(self, host: Host) -> socket.socket:
        sink = self._socket(host, socket.SOCK_DGRAM)
        sink.setsockopt(socket.SOL_SOCKET, _SO_TIMESTAMPNS, 1)
        make_patient(sink)
        # The same ports each time, so that each stream has the same flows.
        try:
            sink.bind((str(host.address.ip), _PORTS[0]))
        except OSError as error:
            self.close()
            raise LabError(
                f"{host.node} cannot listen on UDP port {_PORTS[0]}: {error}"
            ) from error
        return sink

    def _sender(self, host: Host) -> socket.socket:
        """Raw, so that one socket sends from any port."""
        sender = self._socket(host, socket.SOCK_RAW)
        sender.setblocking(False)
        return sender

    def _socket(self, host: Host, kind: int) -> socket.socket:
        with self._backbone.on_host(host):
            made = socket.socket(socket.AF_INET, kind, socket.IPPROTO_UDP)
        return self._open.enter_context(made)


def _draw_flows(
    backbone: Backbone, at_least: int
) -> list[tuple[Host, Host, int]]:
    """The same ones each time, less those of routers that are down."""
    dice = random.Random(0)
    pairs = list(permutations(backbone.wiring.hosts, 2))
    flows = [
        (source, target, port)
        for source, target in pairs
        for port in dice.sample(_PORTS, math.ceil(at_least / len(pairs)))
    ]
    dice.shuffle(flows)
    working = set(backbone.hosts())
    return [flow for flow in flows if working.issuperset(flow[:2])]

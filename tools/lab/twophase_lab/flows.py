"""Sends many flows of one UDP packet each, and counts those that arrive."""

import contextlib
import random
import socket
import time

from .backbone import Backbone
from .families import Family
from .wiring import Host

_PACKETS_PER_SECOND = 1500  # What the userspace datapath bears on two cores.
_BURST = 25
_LAST_PACKET_SECONDS = 0.5
_PORTS = range(1024, 2**16)

MOST_PER_PAIR = len(_PORTS)


def send_flows(backbone: Backbone, family: Family, per_pair: int) -> int:
    """Flows differ in source port, and in source address within the prefix."""
    dice = random.Random(0)
    delivered = 0
    with contextlib.ExitStack() as open_sockets:
        sinks = {
            host: open_sockets.enter_context(_sink(backbone, family, host))
            for host in backbone.hosts()
        }
        for source, target in backbone.pairs():
            prefix = source.address_in(family).network
            for sent, port in enumerate(dice.sample(_PORTS, per_pair), 1):
                address = prefix[dice.randrange(1, prefix.num_addresses - 1)]
                origin = str(address), port
                _send(backbone, source, family, origin, sinks[target])
                if sent % _BURST == 0:
                    delivered += _drain(sinks[target])
                time.sleep(1 / _PACKETS_PER_SECOND)
            delivered += _drain(sinks[target])
        time.sleep(_LAST_PACKET_SECONDS)
        delivered += sum(map(_drain, sinks.values()))
    return delivered


def _sink(backbone: Backbone, family: Family, host: Host) -> socket.socket:
    with backbone.on_host(host):
        sink = socket.socket(family.sockets, socket.SOCK_DGRAM)
    sink.bind((str(host.address_in(family).ip), 0))
    sink.setblocking(False)
    return sink


def _send(
    backbone: Backbone,
    host: Host,
    family: Family,
    origin: tuple[str, int],
    to: socket.socket,
) -> None:
    with backbone.on_host(host):
        sender = socket.socket(family.sockets, socket.SOCK_DGRAM)
    # A flow that cannot be sent shows as one that did not arrive.
    with sender, contextlib.suppress(OSError):
        sender.setsockopt(*family.transparent, 1)
        sender.bind(origin)
        sender.sendto(b"twophase", to.getsockname())


def _drain(sink: socket.socket) -> int:
    received = 0
    with contextlib.suppress(BlockingIOError):
        while sink.recv(64):
            received += 1
    return received

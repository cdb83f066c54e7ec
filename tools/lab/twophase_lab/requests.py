"""What the lab can be asked to do."""

import contextlib

from . import reachability, split, streams
from .backbone import Backbone
from .errors import LabError
from .families import IPV4, IPV6, Family
from .fields import field, fraction
from .namespaces import kernel_has_ipv6
from .plan import parse_plan
from .replies import Reply, outcome

_CHECKS = "ping", "tcp", "split", "stream"


class Requests:
    """Carries them out one by one. Only a stream outlasts its request."""

    def __init__(self, backbone: Backbone) -> None:
        self._backbone = backbone
        self._stream: streams.Stream | None = None

    def carry_out(self, request: object) -> Reply:
        backbone = self._backbone
        verb = field(request, "do", str)
        assert isinstance(request, dict)
        if verb.removesuffix("6") in _CHECKS and not backbone.pairs():
            raise LabError("a check needs two hosts whose routers work")
        match verb:
            case "announce":
                return reachability.announce(backbone)
            case "arp":
                return reachability.check_arp(backbone)
            case "gateway" | "gateway6":
                return reachability.check_gateway(backbone, self._family(verb))
            case "ping" | "ping6":
                return reachability.check_ping(backbone, self._family(verb))
            case "tcp" | "tcp6":
                return reachability.check_tcp(backbone, self._family(verb))
            case "split" | "split6":
                return self._split(request, self._family(verb))
            case "stream":
                return self._start_stream(request)
            case "measure":
                return self._measure()
            case "cut" | "repair":
                cable = backbone.wiring.cable(field(request, "link", str))
                (backbone.cut if verb == "cut" else backbone.repair)(cable)
                state = "cut" if verb == "cut" else "whole"
                return outcome(f"Link {cable.id} is {state}.", [])
            case "stop" | "start":
                switch = backbone.wiring.switch(field(request, "switch", str))
                (backbone.stop if verb == "stop" else backbone.start)(switch)
                state = "off" if verb == "stop" else "on"
                return outcome(f"Switch {switch.name} is {state}.", [])
            case "fail" | "restore":
                switch = backbone.wiring.switch(field(request, "router", str))
                if verb == "fail":
                    backbone.fail_router(switch)
                else:
                    backbone.repair_router(switch)
                state = "down" if verb == "fail" else "up"
                return outcome(f"{switch.name}'s edge port is {state}.", [])
        raise LabError(
            f"cannot do {verb!r}; try announce, arp, gateway, gateway6, ping, "
            "ping6, tcp, tcp6, split, split6, stream, measure, cut, repair, "
            "stop, start, fail or restore"
        )

    def close(self) -> None:
        if self._stream:
            self._stream.close()
            self._stream = None

    def _family(self, check: str) -> Family:
        if not check.endswith("6"):
            return IPV4
        if not kernel_has_ipv6():
            raise LabError("this machine's kernel has no IPv6")
        self._backbone.await_ipv6()
        return IPV6

    def _split(self, request: dict[str, object], family: Family) -> Reply:
        if self._stream:
            raise LabError("a stream would spoil the count; measure it first")
        settings: dict[str, object] = {
            "flows": split.usual_flows(len(self._backbone.pairs())),
            "tolerance": split.TOLERANCE,
            **request,
        }
        return split.check_split(
            self._backbone,
            family,
            parse_plan(request, self._backbone.wiring),
            field(settings, "flows", int),
            fraction(settings["tolerance"], "tolerance"),
        )

    def _start_stream(self, request: dict[str, object]) -> Reply:
        if self._stream:
            raise LabError("a stream is running; measure ends it")
        settings: dict[str, object] = {
            "flows": streams.FLOWS,
            "rate": streams.PACKETS_PER_SECOND,
            **request,
        }
        self._stream = streams.Stream(
            self._backbone,
            field(settings, "flows", int),
            field(settings, "rate", int),
        )
        try:
            return self._stream.warm_up()
        except LabError:
            self.close()
            raise

    def _measure(self) -> Reply:
        if not self._stream:
            raise LabError("there is nothing to measure; stream comes first")
        with contextlib.closing(self):
            return self._stream.measure()

"""What the lab can be asked to do."""

from . import reachability, split
from .backbone import Backbone
from .errors import LabError
from .fields import field, fraction
from .plan import parse_plan
from .replies import Reply, outcome


def carry_out(request: object, backbone: Backbone) -> Reply:
    verb = field(request, "do", str)
    if verb in ("ping", "tcp", "split") and not backbone.pairs():
        raise LabError("a check needs two hosts whose routers work")
    match verb:
        case "announce":
            return reachability.announce(backbone)
        case "ping":
            return reachability.check_ping(backbone)
        case "tcp":
            return reachability.check_tcp(backbone)
        case "split":
            return _split(request, backbone)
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
            fails = verb == "fail"
            (backbone.fail_router if fails else backbone.repair_router)(switch)
            state = "down" if fails else "up"
            return outcome(f"The edge port of {switch.name} is {state}.", [])
    raise LabError(
        f"cannot do {verb!r}; try announce, ping, tcp, split, cut, repair, "
        "stop, start, fail or restore"
    )


def _split(request: object, backbone: Backbone) -> Reply:
    assert isinstance(request, dict)
    settings = {
        "flows": split.usual_flows(len(backbone.pairs())),
        "tolerance": split.TOLERANCE,
        **request,
    }
    return split.check_split(
        backbone,
        parse_plan(request, backbone.wiring),
        field(settings, "flows", int),
        fraction(settings["tolerance"], "tolerance"),
    )

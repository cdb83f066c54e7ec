"""Mininet's prompt, with the lab's requests as further commands."""

import json
import shlex
from pathlib import Path

from mininet.cli import CLI  # type: ignore[import]
from mininet.log import setLogLevel  # type: ignore[import]

from .backbone import Backbone
from .errors import LabError
from .fields import field
from .replies import as_text, complain, printable
from .requests import Requests

_PLAIN_CHECKS = "arp", "gateway", "gateway6", "ping", "ping6", "tcp", "tcp6"


def show_prompt(backbone: Backbone, requests: Requests) -> None:
    for switch in backbone.wiring.switches:
        print(printable(f"{switch.bridge} is {switch.name}"))
    print("The host of s1 is h1, and so on.")
    print("Besides Mininet's commands: announce, check, stream, measure,")
    print("cut, repair, stop, start, fail and restore. `help` tells more.")
    print("`exit` removes the lab.")
    setLogLevel("output")
    _Prompt(backbone, requests)


class _Prompt(CLI):  # type: ignore[misc]
    def __init__(self, backbone: Backbone, requests: Requests) -> None:
        self._requests = requests
        super().__init__(backbone.mininet)

    def onecmd(self, line: str) -> object:
        try:
            return super().onecmd(line)
        except LabError as error:
            complain(error, as_json=False)
            return None

    def do_announce(self, _: str) -> None:
        """announce: has each host send ARP, so that ONOS learns of it."""
        self._ask({"do": "announce"})

    def do_check(self, line: str) -> None:
        """check arp | gateway | ping | tcp | split STATUS TUNNELS
        gateway6, ping6, tcp6 and split6 do the same over IPv6.
        STATUS and TUNNELS are files with the output of
        twophase-status --json and twophase-tunnels --json."""
        match _words(line):
            case [check] if check in _PLAIN_CHECKS:
                self._ask({"do": check})
            case ["split" | "split6" as check, status, tunnels]:
                applied = _load(status)
                request = {
                    "do": check,
                    "splitRatios": field(applied, "splitRatios", dict),
                    "tunnels": field(_load(tunnels), "tunnels", list),
                }
                if isinstance(applied, dict) and "pairRatios" in applied:
                    request["pairRatios"] = applied["pairRatios"]
                self._ask(request)
            case _:
                self.do_help("check")

    def do_stream(self, _: str) -> None:
        """stream: starts steady flows between all hosts."""
        self._ask({"do": "stream"})

    def do_measure(self, _: str) -> None:
        """measure: ends them, and tells what was lost and what moved."""
        self._ask({"do": "measure"})

    def do_cut(self, link: str) -> None:
        """cut LINK: cuts the cable with that id in the wiring file."""
        self._ask({"do": "cut", "link": link})

    def do_repair(self, link: str) -> None:
        """repair LINK: mends it."""
        self._ask({"do": "repair", "link": link})

    def do_stop(self, name: str) -> None:
        """stop ROUTER: switches it off, so that it loses its rules."""
        self._ask({"do": "stop", "switch": name})

    def do_start(self, name: str) -> None:
        """start ROUTER: switches it on again."""
        self._ask({"do": "start", "switch": name})

    def do_fail(self, name: str) -> None:
        """fail ROUTER: takes its edge port down; its switch still forwards."""
        self._ask({"do": "fail", "router": name})

    def do_restore(self, name: str) -> None:
        """restore ROUTER: brings its edge port up again."""
        self._ask({"do": "restore", "router": name})

    def _ask(self, request: object) -> None:
        as_text(self._requests.carry_out(request))


def _words(line: str) -> list[str]:
    try:
        return shlex.split(line)
    except ValueError as error:
        raise LabError(f"cannot read {line!r}: {error}") from error


def _load(file: str) -> object:
    try:
        return json.loads(Path(file).read_bytes())
    except (OSError, ValueError) as error:
        raise LabError(f"cannot read JSON from {file}: {error}") from error

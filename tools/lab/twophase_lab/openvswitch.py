"""The lab's own Open vSwitch, apart from any that the machine runs."""

import os
import re
from pathlib import Path

from .commands import run
from .counters import Counters, parse_counters


def start(directory: Path) -> None:
    for kind in "RUN", "DB", "LOG", "SYSCONF":
        os.environ[f"OVS_{kind}DIR"] = str(directory)
    database = str(directory / "conf.db")
    daemon = ("--pidfile", "--detach", "--log-file", "-vconsole:err")
    run("ovsdb-tool", "create", database)
    run("ovsdb-server", database, "--remote=punix:db.sock", *daemon)
    run("ovs-vsctl", "--no-wait", "init")
    run("ovs-vswitchd", "--disable-system", *daemon)


def hash_ports_too(bridge: str) -> None:
    """The default hash of a select group leaves out UDP ports."""
    run("ovs-appctl", "dpif/set-dp-features", bridge, "max_hash_alg", "0")


def settle_counters() -> None:
    """Waits for a whole pass of collecting: the first may be half done."""
    run("ovs-appctl", "revalidator/wait")
    run("ovs-appctl", "revalidator/wait")


def overruns() -> int:
    """Packets lost so far because Open vSwitch did not read them in time."""
    sockets = run("ss", "--packet", "--memory", "--processes", "--oneline")
    return sum(map(int, re.findall(r"ovs-vswitchd.*,d(\d+)\)", sockets)))


def read_counters(bridge: str) -> Counters:
    def dump(what: str) -> str:
        return run("ovs-ofctl", "-O", "OpenFlow13", f"dump-{what}", bridge)

    return parse_counters(dump("flows"), dump("groups"), dump("group-stats"))

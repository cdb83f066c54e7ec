"""Carries OpenFlow out of the lab's network namespace.

Switches call a Unix socket, which is reachable from any namespace, and each
call is put through to the controller. Nothing else leaves the lab.
"""

import asyncio
import contextlib
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from .errors import LabError

_OPENFLOW_PORT = 6653


@dataclass(frozen=True)
class Address:
    host: str
    port: int


def parse_address(text: str) -> Address:
    found = re.fullmatch(r"(?:([\w.-]+)|\[([\w:.%]+)\])(?::(\d+))?", text)
    port = int(found[3] or _OPENFLOW_PORT) if found else 0
    if not found or not 0 < port < 2**16:
        raise LabError(
            f"controller {text!r} must be HOST, HOST:PORT or [IPV6]:PORT"
        )
    return Address(found[1] or found[2], port)


def socket_path(run_directory: Path, number: int) -> Path:
    """Named so because Mininet writes a controller as PROTOCOL:HOST:PORT."""
    return run_directory / f"controller:{number}"


class Relay:
    def __init__(self, controller: Address) -> None:
        self._controller = controller
        self._complained = False

    async def put_through(
        self,
        from_switch: asyncio.StreamReader,
        to_switch: asyncio.StreamWriter,
    ) -> None:
        try:
            from_controller, to_controller = await asyncio.open_connection(
                self._controller.host, self._controller.port
            )
            self._complained = False
            await asyncio.gather(
                _copy(from_switch, to_controller),
                _copy(from_controller, to_switch),
            )
        except (OSError, UnicodeError) as error:
            self._complain(error)
        except asyncio.CancelledError:
            pass  # The lab is ending. asyncio would log this as a failure.
        finally:
            to_switch.close()

    def _complain(self, error: Exception) -> None:
        if not self._complained:
            print(
                f"No controller answers at {self._controller.host} port "
                f"{self._controller.port} ({error}); the switches keep trying",
                file=sys.stderr,
            )
        self._complained = True


async def _copy(
    source: asyncio.StreamReader, sink: asyncio.StreamWriter
) -> None:
    with contextlib.suppress(OSError), contextlib.closing(sink):
        while chunk := await source.read(2**16):
            sink.write(chunk)
            await sink.drain()

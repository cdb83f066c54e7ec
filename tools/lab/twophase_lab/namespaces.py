"""Acts as one of the lab's hosts."""

import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_CLONE_NEWNET = 0x40000000
_IPV6 = Path("/proc/sys/net/ipv6")
_LIBC = ctypes.CDLL(None, use_errno=True)


@contextmanager
def network_of(pid: int) -> Iterator[None]:
    """Moves this thread to a process's network for a while.

    Sockets and processes made meanwhile stay there.
    """
    with open("/proc/thread-self/ns/net", "rb") as home:
        with open(f"/proc/{pid}/ns/net", "rb") as away:
            _enter(away.fileno())
        try:
            yield
        finally:
            _enter(home.fileno())


def silence_ipv6() -> None:
    """Or the kernel would speak on switch ports, and be taken for a host."""
    if kernel_has_ipv6():
        (_IPV6 / "conf/default/disable_ipv6").write_text("1")


def kernel_has_ipv6() -> bool:
    return _IPV6.exists()


def _enter(namespace: int) -> None:
    if _LIBC.setns(namespace, _CLONE_NEWNET) != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))

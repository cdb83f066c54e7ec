"""What the lab says back, to a program or to a person."""

import json
import sys
from typing import Any

from .errors import LabError

Reply = dict[str, Any]

_FAILURES_SHOWN = 20


def outcome(summary: str, failures: list[str], **figures: object) -> Reply:
    return {
        "ok": not failures,
        "summary": summary,
        **figures,
        "failures": failures,
    }


def as_line(reply: Reply) -> None:
    print(json.dumps(reply), flush=True)


def as_text(reply: Reply) -> None:
    failures = reply["failures"]
    lines = [reply["summary"]]
    lines += [f"  {failure}" for failure in failures[:_FAILURES_SHOWN]]
    if len(failures) > _FAILURES_SHOWN:
        lines.append(f"  and {len(failures) - _FAILURES_SHOWN} more")
    print("\n".join(map(printable, lines)))


def complain(error: LabError, as_json: bool) -> None:
    if as_json:
        as_line({"ok": False, "error": str(error)})
    else:
        print(f"lab: {printable(str(error))}", file=sys.stderr)


def printable(text: str) -> str:
    """Keeps a name from a file from steering the terminal."""
    return "".join(c if c.isprintable() else "?" for c in text)

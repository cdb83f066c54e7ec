"""Typed access to parsed JSON."""

from typing import TypeVar

from .errors import LabError

T = TypeVar("T")

_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number",
    list: "a list",
    dict: "an object",
}


def field(record: object, key: str, kind: type[T]) -> T:
    value = record.get(key) if isinstance(record, dict) else None
    if not isinstance(value, kind) or isinstance(value, bool):
        raise LabError(f'"{key}" must be {_KINDS[kind]} in {record!r:.120}')
    return value


def fraction(value: object, what: str) -> float:
    if not isinstance(value, (int, float)) or not 0 <= value <= 1 + 1e-9:
        raise LabError(f"{what} must be a number from 0 to 1, not {value!r}")
    return min(1.0, float(value))

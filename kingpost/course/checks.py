"""Checks on what people type into forms. Each error names the field."""

import re
from collections.abc import Collection

from solvers.quantities.errors import InputError

LINE_LIMIT = 200
NOTE_LIMIT = 4000
# Control characters and lone surrogates, which no database or spreadsheet takes.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


def note(text: str, label: str, required: bool = True, limit: int = NOTE_LIMIT) -> str:
    cleaned = _UNPRINTABLE.sub("", text).replace("\r\n", "\n").strip()
    if len(cleaned) > limit:
        raise InputError(f"{label} has {len(cleaned):,} characters. The limit is {limit:,}.")
    if required and not cleaned:
        raise InputError(f"{label} is missing.")
    return cleaned


def line(text: str, label: str, required: bool = True) -> str:
    return note(" ".join(text.split()), label, required, LINE_LIMIT)


def within(value: float, low: float, high: float, label: str, unit: str = "") -> None:
    if not low <= value <= high:
        raise InputError(f"{label} must be from {low:g}{unit} to {high:g}{unit}.")


def one_of(value: str, allowed: Collection[str], label: str) -> None:
    if value not in allowed:
        raise InputError(f"{label} must be one of: {', '.join(allowed)}.")

"""`kingpost.check` of a number with a unit, against pint's parse of the same text."""

from collections.abc import Iterator
from itertools import count

import pint

import kingpost
from benchmarks.measuring import Row, milliseconds


def rows() -> Iterator[Row]:
    registry = pint.UnitRegistry()
    for unit, key in (("kN", "54.17 kN"), ("kN*m", "54170 N*m")):
        yield _race(registry, unit, key)


def _race(registry: pint.UnitRegistry, unit: str, key: str) -> Row:
    # No text comes twice, so that neither can answer from a cache.
    texts = (f"54.2{number} {unit}" for number in count())
    if kingpost.check(next(texts), key=key).verdict != "correct":
        raise SystemExit(f"54.20 {unit} is not taken for {key}")
    ours, theirs = milliseconds(
        lambda: kingpost.check(next(texts), key=key), lambda: registry.Quantity(next(texts))
    )
    return Row(f"check of 54.2 {unit.replace('*', '·')}", ours, "pint", theirs, 2)

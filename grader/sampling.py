"""The seeded points at which expressions are compared, and how nearly they must agree."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.targets import ROUND_OFF
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import evaluate_number
from solvers.quantities.tree import Bracket, Expression, Product, Sum

Point = Mapping[str, float]
Ranges = Mapping[str, tuple[float, float]]

POINTS = 16
_MOST_TRIES = 200
_SMALLEST, _LARGEST = 0.3, 12.0
_SWEEP = (0.0, 0.25, 0.5, 0.75, 1.0)
# Where terms cancel, rounded coefficients are judged against this share of the terms' size.
_CANCELLING = 0.25


def _chance(symbol: str, index: int) -> float:
    """From 0 to 1, and the same on every platform."""
    return int.from_bytes(hashlib.sha256(f"{symbol} {index}".encode()).digest()[:6]) / 2**48


def points(symbols: Sequence[str], ranges: Ranges, count: int = _MOST_TRIES) -> Iterator[Point]:
    for index in range(count):
        point = {s: _SMALLEST * (_LARGEST / _SMALLEST) ** _chance(s, index) for s in symbols}
        for symbol, (low, high) in ranges.items():
            # One point in each slice of the range, so that no stretch is missed.
            share = _chance(symbol, index)
            share = (index % POINTS + share) / POINTS if symbol == "x" else share
            point[symbol] = low + (high - low) * share
        yield point


def value_at(expression: Expression, point: Point) -> float | None:
    try:
        return evaluate_number(expression, point)
    except InputError:
        return None


def _size_of_terms(expression: Expression, point: Point) -> float:
    """What the expression would come to if nothing in it cancelled."""
    match expression:
        case Bracket(inner):
            return _size_of_terms(inner, point)
        case Sum(terms):
            return sum(_size_of_terms(term, point) for _, term in terms)
        case Product(factors):
            return math.prod(
                _size_of_terms(factor, point)
                if power > 0
                else 1 / abs(evaluate_number(factor, point))
                for power, factor in factors
            )
    return abs(evaluate_number(expression, point))


@dataclass(frozen=True)
class Sample:
    point: Point
    key: float
    size: float  # what the tolerance is a share of


def sample_key(key: Expression, symbols: Sequence[str], ranges: Ranges) -> list[Sample]:
    """The key at the first points where it has a value. Along x, its peak sets the size."""
    samples: list[Sample] = []
    for point in points(symbols, ranges):
        value = value_at(key, point)
        if value is None:
            continue
        sizes = [abs(value), _CANCELLING * _size_of_terms(key, point)]
        if "x" in ranges:
            low, high = ranges["x"]
            along = (value_at(key, {**point, "x": low + (high - low) * share}) for share in _SWEEP)
            sizes += [abs(each or 0.0) for each in along]
        samples.append(Sample(point, value, max(sizes)))
        if len(samples) == POINTS:
            break
    if not samples:
        raise InputError("The key has no value at any point. Check its symbols and roots.")
    return samples


def agree(
    values: Sequence[float | None], expected: Sequence[float | None], allowances: Sequence[float]
) -> bool:
    return all(
        value is not None
        and wanted is not None
        and abs(value - wanted) <= allowance + ROUND_OFF * abs(wanted)
        for value, wanted, allowance in zip(values, expected, allowances, strict=True)
    )

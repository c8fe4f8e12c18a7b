"""Tabulated slopes and deflections of prismatic cantilevers and simple beams.

Each formula is written once, and takes numbers or printable terms alike. `q` is the load: a force
or an intensity in the direction of the deflection, or a couple in the direction of the slope.
On a cantilever x and a run from the wall. On a simple beam x runs from one support to the point,
and b from the other support to the load, or to its near end.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol


class Operand(Protocol):
    def __add__(self, other: Any, /) -> "Operand": ...
    def __sub__(self, other: Any, /) -> "Operand": ...
    def __mul__(self, other: Any, /) -> "Operand": ...
    def __rmul__(self, other: Any, /) -> "Operand": ...
    def __truediv__(self, other: Any, /) -> "Operand": ...
    def __pow__(self, other: int, /) -> "Operand": ...
    def __neg__(self) -> "Operand": ...


# Of q, a (or b), x, L and EI.
Formula = Callable[[Operand, Operand, Operand, Operand, Operand], Operand]
# A triangle that is `falling` peaks at the wall or support from which it is measured.
Loading = Literal[
    "force", "couple", "uniform", "falling", "rising", "whole uniform", "whole rising"
]
_Pair = tuple[Formula, Formula]  # deflection, slope


@dataclass(frozen=True)
class Case:
    support: Literal["cantilever", "simple"]
    loading: Loading
    formula: Formula


_WITHIN: dict[Loading, _Pair] = {
    "force": (
        lambda q, a, x, L, EI: q * x**2 * (3 * a - x) / (6 * EI),
        lambda q, a, x, L, EI: q * x * (2 * a - x) / (2 * EI),
    ),
    "couple": (lambda q, a, x, L, EI: q * x**2 / (2 * EI), lambda q, a, x, L, EI: q * x / EI),
    "uniform": (
        lambda q, a, x, L, EI: q * x**2 * (6 * a**2 - 4 * a * x + x**2) / (24 * EI),
        lambda q, a, x, L, EI: q * x * (3 * a**2 - 3 * a * x + x**2) / (6 * EI),
    ),
    "falling": (
        lambda q, a, x, L, EI: (
            q * x**2 * (10 * a**3 - 10 * a**2 * x + 5 * a * x**2 - x**3) / (120 * a * EI)
        ),
        lambda q, a, x, L, EI: (
            q * x * (4 * a**3 - 6 * a**2 * x + 4 * a * x**2 - x**3) / (24 * a * EI)
        ),
    ),
    "rising": (
        lambda q, a, x, L, EI: q * x**2 * (20 * a**3 - 10 * a**2 * x + x**3) / (120 * a * EI),
        lambda q, a, x, L, EI: q * x * (8 * a**3 - 6 * a**2 * x + x**3) / (24 * a * EI),
    ),
}
_AT_LOAD: dict[Loading, _Pair] = {
    "force": (
        lambda q, a, x, L, EI: q * a**3 / (3 * EI),
        lambda q, a, x, L, EI: q * a**2 / (2 * EI),
    ),
    "couple": (lambda q, a, x, L, EI: q * a**2 / (2 * EI), lambda q, a, x, L, EI: q * a / EI),
    "uniform": (
        lambda q, a, x, L, EI: q * a**4 / (8 * EI),
        lambda q, a, x, L, EI: q * a**3 / (6 * EI),
    ),
    "falling": (
        lambda q, a, x, L, EI: q * a**4 / (30 * EI),
        lambda q, a, x, L, EI: q * a**3 / (24 * EI),
    ),
    "rising": (
        lambda q, a, x, L, EI: 11 * q * a**4 / (120 * EI),
        lambda q, a, x, L, EI: q * a**3 / (8 * EI),
    ),
}
_BEYOND: dict[Loading, Formula] = {
    "force": lambda q, a, x, L, EI: q * a**2 * (3 * x - a) / (6 * EI),
    "couple": lambda q, a, x, L, EI: q * a * (2 * x - a) / (2 * EI),
    "uniform": lambda q, a, x, L, EI: q * a**3 * (4 * x - a) / (24 * EI),
    "falling": lambda q, a, x, L, EI: q * a**3 * (5 * x - a) / (120 * EI),
    "rising": lambda q, a, x, L, EI: q * a**3 * (15 * x - 4 * a) / (120 * EI),
}
_SIMPLE: dict[Loading, _Pair] = {
    "force": (
        lambda q, b, x, L, EI: q * b * x * (L**2 - b**2 - x**2) / (6 * L * EI),
        lambda q, b, x, L, EI: q * b * (L**2 - b**2 - 3 * x**2) / (6 * L * EI),
    ),
    "couple": (
        lambda q, b, x, L, EI: q * x * (x**2 + 3 * b**2 - L**2) / (6 * L * EI),
        lambda q, b, x, L, EI: q * (3 * x**2 + 3 * b**2 - L**2) / (6 * L * EI),
    ),
    "uniform": (
        lambda q, b, x, L, EI: q * b**2 * x * (2 * L**2 - b**2 - 2 * x**2) / (24 * L * EI),
        lambda q, b, x, L, EI: q * b**2 * (2 * L**2 - b**2 - 6 * x**2) / (24 * L * EI),
    ),
    "falling": (
        lambda q, b, x, L, EI: q * b**2 * x * (10 * L**2 - 3 * b**2 - 10 * x**2) / (360 * L * EI),
        lambda q, b, x, L, EI: q * b**2 * (10 * L**2 - 3 * b**2 - 30 * x**2) / (360 * L * EI),
    ),
    "rising": (
        lambda q, b, x, L, EI: q * b**2 * x * (5 * L**2 - 3 * b**2 - 5 * x**2) / (90 * L * EI),
        lambda q, b, x, L, EI: q * b**2 * (5 * L**2 - 3 * b**2 - 15 * x**2) / (90 * L * EI),
    ),
    "whole uniform": (
        lambda q, b, x, L, EI: q * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI),
        lambda q, b, x, L, EI: q * (L**3 - 6 * L * x**2 + 4 * x**3) / (24 * EI),
    ),
    "whole rising": (
        lambda q, b, x, L, EI: q * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / (360 * L * EI),
        lambda q, b, x, L, EI: q * (7 * L**4 - 30 * L**2 * x**2 + 15 * x**4) / (360 * L * EI),
    ),
}
# The forms that everyone knows: loading, whether a slope, b/L (None for any), x/L.
_FAMILIAR: tuple[tuple[Loading, bool, float | None, float, Formula], ...] = (
    ("force", False, 0.5, 0.5, lambda q, b, x, L, EI: q * L**3 / (48 * EI)),
    ("force", False, None, 0.5, lambda q, b, x, L, EI: q * b * (3 * L**2 - 4 * b**2) / (48 * EI)),
    ("force", True, 0.5, 0, lambda q, b, x, L, EI: q * L**2 / (16 * EI)),
    ("force", True, None, 0, lambda q, b, x, L, EI: q * b * (L**2 - b**2) / (6 * L * EI)),
    ("couple", False, 0, 0.5, lambda q, b, x, L, EI: -(q * L**2 / (16 * EI))),
    ("couple", True, 0, 0, lambda q, b, x, L, EI: -(q * L / (6 * EI))),
    ("couple", True, 0, 1, lambda q, b, x, L, EI: q * L / (3 * EI)),
    ("uniform", False, 0.5, 0.5, lambda q, b, x, L, EI: 5 * q * L**4 / (768 * EI)),
    ("uniform", True, None, 0, lambda q, b, x, L, EI: q * b**2 * (2 * L**2 - b**2) / (24 * L * EI)),
    ("whole uniform", False, None, 0.5, lambda q, b, x, L, EI: 5 * q * L**4 / (384 * EI)),
    ("whole uniform", True, None, 0, lambda q, b, x, L, EI: q * L**3 / (24 * EI)),
    ("whole uniform", True, None, 1, lambda q, b, x, L, EI: -(q * L**3 / (24 * EI))),
    ("whole rising", False, None, 0.5, lambda q, b, x, L, EI: 5 * q * L**4 / (768 * EI)),
    ("whole rising", True, None, 0, lambda q, b, x, L, EI: 7 * q * L**3 / (360 * EI)),
    ("whole rising", True, None, 1, lambda q, b, x, L, EI: -(q * L**3 / (45 * EI))),
)


def cantilever_case(loading: Loading, slope: bool, a: float, x: float) -> Case:
    if math.isclose(x, a) or (slope and x > a):
        return Case("cantilever", loading, _AT_LOAD[loading][slope])
    return Case("cantilever", loading, _BEYOND[loading] if x > a else _WITHIN[loading][slope])


def simple_case(loading: Loading, slope: bool, b: float, x: float, span: float) -> Case:
    for kind, turns, load_at, point_at, formula in _FAMILIAR:
        places = [(x, point_at)] if load_at is None else [(x, point_at), (b, load_at)]
        if (kind, turns) == (loading, slope) and all(
            abs(p / span - at) < 1e-12 for p, at in places
        ):
            return Case("simple", loading, formula)
    return Case("simple", loading, _SIMPLE[loading][slope])

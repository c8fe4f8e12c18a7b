"""Exact zeros where a solver leaves only rounding error."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from generator.document import Equation

_NOISE = 1e-10


def cleared(value: float, peers: Iterable[float]) -> float:
    """Zero, where a value is only the rounding error of its peers."""
    return value if abs(value) > _NOISE * max(map(abs, peers), default=0.0) else 0.0


def net(parts: Sequence[float]) -> float:
    return cleared(math.fsum(parts), parts)


def without_dust(line: Equation) -> Equation:
    """Where every term of the working is zero, the solver's value is only rounding error."""
    return replace(line, value=0.0, sense="") if line.term and not line.term.size() else line

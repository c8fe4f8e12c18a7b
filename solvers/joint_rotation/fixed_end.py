"""Fixed-end moments by the tabulated formulas, a term for each simple load."""

import math
from dataclasses import dataclass
from typing import Literal

from solvers.framing.runs import IN_LINE, Run
from solvers.model import DistributedLoad, PointLoad

Shape = Literal["force", "couple", "uniform", "rising", "falling", "gradient"]


@dataclass(frozen=True)
class FixedEndTerm:
    """A load whose resultant is `a` from the first end and `b` from the second, spread over `c`.

    `size` is the force, the couple, the greatest intensity, or EI times the thermal curvature.
    """

    shape: Shape
    size: float
    a: float
    b: float
    c: float = 0.0

    @property
    def length(self) -> float:
        return self.a + self.b

    @property
    def central(self) -> bool:
        return math.isclose(self.a, self.b)

    @property
    def whole_span(self) -> bool:
        return math.isclose(self.c, self.length)

    @property
    def moments(self) -> tuple[float, float]:
        a, b, c, L = self.a, self.b, self.c, self.length
        if self.shape == "gradient":
            return self.size, -self.size
        if self.shape == "couple":
            return self.size * b * (2 * a - b) / L**2, self.size * a * (2 * b - a) / L**2
        # A spread load acts as its resultant, corrected for its variance and its skew.
        resultant, variance, skew = {
            "force": (self.size, 0.0, 0.0),
            "uniform": (self.size * c, c**2 / 12, 0.0),
            "rising": (self.size * c / 2, c**2 / 18, -(c**3) / 135),
            "falling": (self.size * c / 2, c**2 / 18, c**3 / 135),
        }[self.shape]
        return (
            -resultant * (a * b**2 + variance * (a - 2 * b) + skew) / L**2,
            resultant * (a**2 * b + variance * (b - 2 * a) - skew) / L**2,
        )


def load_terms(run: Run) -> tuple[FixedEndTerm, ...]:
    terms: list[FixedEndTerm] = []
    for load in run.loads:
        terms += _point(run, load) if isinstance(load, PointLoad) else _spread(run, load)
    return tuple(term for term in terms if term.size)


def _across(run: Run, fx: float, fy: float) -> float:
    cos, sin = run.axis.direction
    across = fx * sin - fy * cos
    return across if abs(across) > IN_LINE * math.hypot(fx, fy) else 0.0


def _point(run: Run, load: PointLoad) -> list[FixedEndTerm]:
    a, b = load.at, run.length - load.at
    force = _across(run, load.fx, load.fy) if a and b else 0.0
    return [FixedEndTerm("force", force, a, b), FixedEndTerm("couple", -load.m, a, b)]


def _spread(run: Run, load: DistributedLoad) -> list[FixedEndTerm]:
    cos, sin = run.axis.direction
    projected = load.per == "projection"
    across = {
        "normal": -1.0,
        "x": _across(run, abs(sin) if projected else 1.0, 0.0),
        "y": _across(run, 0.0, abs(cos) if projected else 1.0),
    }[load.direction]
    start, end, c = across * load.w_start, across * load.w_end, load.end - load.start

    def term(shape: Shape, size: float, centroid: float) -> FixedEndTerm:
        a = load.start + centroid * c
        return FixedEndTerm(shape, size, a, run.length - a, c)

    if abs(end) >= abs(start):
        return [term("uniform", start, 1 / 2), term("rising", end - start, 2 / 3)]
    return [term("uniform", end, 1 / 2), term("falling", start - end, 1 / 3)]

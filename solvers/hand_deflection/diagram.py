"""A straight member's N, V and M as polynomials, and the textbook shapes under one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from numpy.polynomial import Polynomial

from solvers.model import NodeLoad, PointLoad
from solvers.response import Response

Coefficients = tuple[float, ...]  # from the constant upward


def value_at(coefficients: Sequence[float], x: float) -> float:
    return math.fsum(c * x**power for power, c in enumerate(coefficients))


def cleaned(coefficients: Sequence[float], reach: float, scale: float = 0.0) -> Coefficients:
    """Without the terms that are rounding error for x up to `reach`."""
    sizes = [abs(c) * reach**power for power, c in enumerate(coefficients)]
    least = 1e-10 * max([scale, *sizes])
    kept = [float(c) if size > least else 0.0 for c, size in zip(coefficients, sizes, strict=True)]
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def moved(coefficients: Sequence[float], origin: float, sense: float = 1.0) -> Coefficients:
    """p(origin + sense·x), as a polynomial in x."""
    shifted = Polynomial([*coefficients, 0.0])(Polynomial([origin, sense]))
    return tuple(float(c) for c in Polynomial(shifted.coef).coef)


def moment_polynomial(response: Response, member: str, start: float, end: float) -> Coefficients:
    """M between two neighbouring breaks, in the distance from `start`. It is at most cubic."""
    _, v0, m0 = response.section(member, start)
    _, v1, m1 = response.section(member, end, before=True)
    run = end - start
    chord = (m1 - m0) / run
    return m0, v0, (3 * chord - 2 * v0 - v1) / run, (v0 + v1 - 2 * chord) / run**2


def moment_scale(response: Response) -> float:
    """The size of the moments in a structure, against which rounding error is judged."""
    structure = response.structure
    forces = [
        response.section(name, s)
        for name in structure.members
        for s in response.loaded(name).breaks
    ]
    # A load that goes straight into a support leaves the members nothing but rounding error.
    forces += [(q.fx, q.fy, q.m) for q in structure.loads if isinstance(q, NodeLoad | PointLoad)]
    return max(max(abs(n) * structure.size, abs(v) * structure.size, abs(m)) for n, v, m in forces)


@dataclass(frozen=True)
class Shape:
    """Its area is `fullness` × base × `height`."""

    name: str
    start: float
    end: float
    height: float
    fullness: Fraction
    centroid: float

    @property
    def area(self) -> float:
        return float(self.fullness) * (self.end - self.start) * self.height


_POWERS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")


def shapes_under(coefficients: Sequence[float], start: float, end: float) -> list[Shape]:
    """`coefficients` are in the distance from `start`."""
    base = end - start
    forward = cleaned(coefficients, base)
    backward = cleaned(moved(forward, base, -1.0), base)

    def shape(name: str, height: float, fullness: Fraction, share: float) -> Shape:
        return Shape(name, start, end, height, fullness, start + share * base)

    if not forward:
        return []
    for own, other, flipped in ((forward, backward, False), (backward, forward, True)):
        power = len(own) - 1
        if not any(own[:-1]):
            share = 1 / (power + 2) if flipped else (power + 1) / (power + 2)
            return [shape(_POWERS[power], other[0], Fraction(1, power + 1), share)]
        if power == 2 and not own[1] and not other[0]:
            return [shape("half parabola", own[0], Fraction(2, 3), 5 / 8 if flipped else 3 / 8)]
    # Under the chord lie two triangles. A uniform load bulges it, and a triangular one skews that.
    bend_start, bend_end = (-2 * (*side, 0.0, 0.0)[2] for side in (forward, backward))
    even = min(bend_start, bend_end, key=abs)
    skew = bend_start + bend_end - 2 * even if len(forward) > 3 else 0.0
    pieces = [
        shape("triangle", forward[0], Fraction(1, 2), 1 / 3),
        shape("triangle", backward[0], Fraction(1, 2), 2 / 3),
        shape("parabolic segment", even * base**2 / 8, Fraction(2, 3), 1 / 2),
        shape(
            "cubic segment", skew * base**2 / 16, Fraction(2, 3), (7 + (even == bend_start)) / 15
        ),
    ]
    if math.isclose(forward[0], backward[0], rel_tol=1e-10):
        pieces[:2] = [shape("rectangle", forward[0], Fraction(1), 1 / 2)]
    return [piece for piece in pieces if piece.height]

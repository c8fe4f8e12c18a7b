"""Where a member's bending moment is stationary, greatest and least."""

import math
from itertools import pairwise

import numpy as np

from solvers.curves import root
from solvers.model import Triple
from solvers.sections import LoadedMember

Extreme = tuple[float, float]  # position, moment


def stationary_points(loaded: LoadedMember, start: Triple) -> list[float]:
    """The positions between breaks at which the shear passes through zero."""
    if loaded.member.axis.curved:
        return _on_curve(loaded, start)
    found: list[float] = []
    for low, high in pairwise(loaded.breaks):
        first = loaded.section(start, low)[1]
        middle = loaded.section(start, (low + high) / 2)[1]
        last = loaded.section(start, high, before=True)[1]
        found += [low + t * (high - low) for t in _parabola_roots(first, middle, last)]
    return found


def moment_extremes(loaded: LoadedMember, start: Triple) -> tuple[Extreme, Extreme]:
    """The least moment and the greatest."""
    breaks = loaded.breaks
    sides = [(s, False) for s in breaks[:-1] + stationary_points(loaded, start)]
    sides += [(s, True) for s in breaks[1:]]
    moments = [(s, loaded.section(start, s, before)[2]) for s, before in sides]
    return min(moments, key=lambda pair: pair[1]), max(moments, key=lambda pair: pair[1])


def _parabola_roots(first: float, middle: float, last: float) -> list[float]:
    """Crossings inside 0..1 of the parabola with these values at 0, 1/2 and 1."""
    a, b, c = 2 * (first - 2 * middle + last), 4 * middle - 3 * first - last, first
    discriminant = b * b - 4 * a * c
    if discriminant <= 1e-12 * b * b:
        return []
    # This form of the roots stays accurate as the parabola flattens into a line.
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    roots = [c / q, q / a] if a else [c / q]
    return sorted(t for t in roots if 1e-9 < t < 1 - 1e-9)


def _on_curve(loaded: LoadedMember, start: Triple) -> list[float]:
    points = loaded.samples()
    axial, shear, _ = points.forces(start)
    noise = 1e-11 * float(np.hypot(axial, shear).max())
    found = []
    for low, high in pairwise(loaded.breaks):
        inside = (points.s > low) & (points.s < high)
        scan = [
            (low, loaded.section(start, low)[1]),
            *zip(points.s[inside].tolist(), shear[inside].tolist(), strict=True),
            (high, loaded.section(start, high, before=True)[1]),
        ]
        signed = [(s, value) for s, value in scan if abs(value) > noise]

        def shear_at(s: float, low: float = low) -> float:
            return loaded.section(start, s, before=s > low)[1]

        found += [root(shear_at, a, b) for (a, va), (b, vb) in pairwise(signed) if va * vb < 0]
    return found

"""Roots and peaks of smooth functions of one variable."""

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from solvers.geometry import Array

Function = Callable[[float], float]
_GOLDEN = (math.sqrt(5) - 1) / 2
_SCAN_POINTS = 24


@cache
def chebyshev_rule(count: int) -> tuple[list[float], Array]:
    """Points inside 0..1, and the matrix from values there to a Chebyshev series on 0..1."""
    nodes = chebyshev.chebpts1(count)
    fit = np.linalg.inv(chebyshev.chebvander(nodes, count - 1))
    return ((nodes + 1) / 2).tolist(), fit.astype(float)


def series_value(series: Sequence[float], t: float) -> float:
    """Clenshaw's recurrence, which for one point is many times quicker than numpy's."""
    z, last, before_last = 2 * t - 1, 0.0, 0.0
    for coefficient in series[:0:-1]:
        last, before_last = coefficient + 2 * z * last - before_last, last
    return series[0] + z * last - before_last


def series_roots(series: Sequence[float]) -> list[float]:
    """Where a Chebyshev series is zero, strictly inside 0..1."""
    trimmed = chebyshev.chebtrim(series, 1e-11 * max(map(abs, series)))
    roots = map(complex, chebyshev.chebroots(trimmed))
    return sorted((z.real + 1) / 2 for z in roots if not z.imag and abs(z.real) < 1 - 1e-7)


def series_candidates(series: Sequence[float]) -> list[float]:
    """The points of 0..1 at which a Chebyshev series may be greatest or least."""
    turning = series_roots(chebyshev.chebder(series).tolist()) if len(series) > 2 else []
    return [0.0, *turning, 1.0]


def peak(function: Function, degree: int | None) -> tuple[float, float]:
    """The place in 0..1 where `function` is greatest, and its value, or its limit at an end.

    Exact for a polynomial of `degree`; without one, a scan refined by golden section.
    """
    if degree is not None:
        nodes, fit = chebyshev_rule(degree + 1)
        series = (fit @ [function(t) for t in nodes]).tolist()
        found = [(t, series_value(series, t)) for t in series_candidates(series)]
        return max(found, key=lambda pair: pair[1])
    places = np.linspace(1e-12, 1 - 1e-12, _SCAN_POINTS).tolist()
    values = [function(t) for t in places]
    found = list(zip(places, values, strict=True))
    for i, value in enumerate(values):
        low, high = max(i - 1, 0), min(i + 1, len(places) - 1)
        if value >= max(values[low], values[high]) and value > min(values[low], values[high]):
            found.append(_golden_section(function, places[low], places[high]))
    return max(found, key=lambda pair: pair[1])


def root(function: Function, low: float, high: float) -> float:
    """A zero between two points at which the signs differ, by the Illinois method."""
    at_low, at_high = function(low), function(high)
    close = 1e-13 * abs(high - low)
    for _ in range(60):
        if at_low * at_high >= 0 or abs(high - low) < close:
            break
        middle = high - at_high * (high - low) / (at_high - at_low)
        value = function(middle)
        low, at_low = (high, at_high) if value * at_high < 0 else (low, at_low / 2)
        high, at_high = middle, value
    return high if abs(at_high) <= abs(at_low) else low


def _golden_section(function: Function, low: float, high: float) -> tuple[float, float]:
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    while high - low > 1e-6:
        if at_left > at_right:
            high, right, at_right = right, left, at_left
            left = high - _GOLDEN * (high - low)
            at_left = function(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + _GOLDEN * (high - low)
            at_right = function(right)
    return (left, at_left) if at_left > at_right else (right, at_right)

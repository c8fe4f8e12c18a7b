"""Dimension lines, singly or as a chain outside everything that has been drawn."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas, size_of
from generator.figures.lettering import Text
from generator.figures.placing import Spot
from generator.figures.plane import dot, left_of, unit


class Station(NamedTuple):
    value: float  # its coordinate along the chain, in the structure's own units
    point: complex  # what its extension line runs toward


def dimension(
    canvas: Canvas, start: complex, end: complex, text: str | Text, side: complex
) -> None:
    """A ticked line, with its label toward `side` if there is room."""
    slash = unit(end - start) * (2.8 - 2.8j)
    canvas.line([start, end], pens.THIN)
    for point in (start, end):
        canvas.line([point - slash, point + slash], pens.TICK)
    canvas.label(text, _beside(start, end, side), size=SMALL)


def _beside(start: complex, end: complex, side: complex) -> Iterator[Spot]:
    middle, gap = (start + end) / 2, 1.5 if abs(side.imag) > 0.9 else 4.0
    yield Spot(middle, side, gap)
    yield Spot(middle, -side, gap)
    yield Spot(middle, -side if side.imag < -0.9 else side, 6.0)
    if abs(end - start) > 60:
        for share in (0.3, 0.7):
            yield Spot(start + share * (end - start), side, gap)
            yield Spot(start + share * (end - start), -side, gap)


def chain(
    canvas: Canvas, stations: Sequence[Station], side: complex, wording: Callable[[float], str]
) -> None:
    """Dimensions between `stations`, beyond the drawing toward UP, DOWN, LEFT or RIGHT."""
    stations = _distinct(stations, side)
    if len(stations) < 2:
        return
    canvas.settle()
    extent = canvas.extent
    corners = complex(extent.left, extent.top), complex(extent.right, extent.bottom)
    below = side.imag > 0
    level = max(dot(corner, side) for corner in corners) + (22.0 if below else 12.0)
    feet = [point + side * (level - dot(point, side)) for _, point in stations]
    reached = [
        canvas.obstacles.free_run(foot, point + 6 * side)
        for foot, (_, point) in zip(feet, stations, strict=True)
    ]
    for foot, end in zip(feet, reached, strict=True):
        canvas.line([foot + 4 * side, end], pens.EXTENSION)
    lengths = [wording(b.value - a.value) for a, b in pairwise(stations)]
    first = 0
    for text, equal in groupby(lengths):
        count = len(list(equal))
        _equal_bays(canvas, feet[first : first + count + 1], text, -side if below else side)
        first += count
    canvas.settle()


def _equal_bays(canvas: Canvas, feet: Sequence[complex], text: str, side: complex) -> None:
    width, height = size_of(text, SMALL)
    needed = dot(complex(width, height), complex(abs(side.imag), abs(side.real))) + 3
    if len(feet) > 3 and abs(feet[1] - feet[0]) < needed:
        for foot in feet[1:-1]:
            slash = left_of(side) * (2 + 2j)
            canvas.line([foot - slash, foot + slash], pens.THIN)
        dimension(canvas, feet[0], feet[-1], f"{len(feet) - 1} × {text}", side)
    else:
        for start, end in pairwise(feet):
            dimension(canvas, start, end, text, side)


def _distinct(stations: Sequence[Station], side: complex) -> list[Station]:
    """In order, and of those that share a coordinate, the one nearest the chain."""
    ordered = sorted(stations, key=lambda station: station.value)
    close = 1e-7 * (ordered[-1].value - ordered[0].value) + 1e-12 if ordered else 0.0
    kept: list[Station] = []
    for station in ordered:
        if not kept or station.value - kept[-1].value > close:
            kept.append(station)
        elif dot(station.point, side) > dot(kept[-1].point, side):
            kept[-1] = station
    return kept

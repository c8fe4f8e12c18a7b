"""Dimension lines, singly or as a chain outside everything that has been drawn."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from statistics import fmean
from typing import NamedTuple

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas, size_of
from generator.figures.lettering import Text, as_text
from generator.figures.placing import Spot
from generator.figures.plane import dot, left_of, unit
from solvers.quantities.numbers import format_quantity
from solvers.quantities.units import convert

_NEAR_ENOUGH = 45.0  # for an extension line that a support or a label stops short of its point


class Station(NamedTuple):
    value: float  # its coordinate along the chain, in the structure's own units
    point: complex  # what its extension line runs toward


def in_unit(own: str, shown: str = "") -> Callable[[float], str]:
    """The wording of a number that is in the unit `own`."""
    return lambda value: format_quantity(convert(value, own, shown or own), shown or own, 6)


def dimension(
    canvas: Canvas, start: complex, end: complex, text: str | Text, side: complex
) -> None:
    """A ticked line, with its label toward `side` if there is room."""
    canvas.line([start, end], pens.THIN)
    for point in (start, end):
        _tick(canvas, point, unit(end - start))
    canvas.label(text, _beside(start, end, side), size=SMALL)


def _tick(canvas: Canvas, at: complex, along: complex) -> None:
    slash = along * (2.8 - 2.8j)
    canvas.line([at - slash, at + slash], pens.TICK)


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
    _extend(canvas, feet, [point for _, point in stations], side)
    lengths = [wording(b.value - a.value) for a, b in pairwise(stations)]
    canvas.line([feet[0], feet[-1]], pens.THIN)
    for foot in feet:
        _tick(canvas, foot, left_of(side))
    bays = list(_bays(feet, lengths, side))
    # Under a figure a length stands over its line, and only a cramped one goes below.
    over = [bay for bay in bays if below and bay.fits]
    for bay in over:
        canvas.label(bay.text, _beside(bay.start, bay.end, -side), size=SMALL)
    _write_row(canvas, [bay for bay in bays if bay not in over], side)
    canvas.settle()


def _extend(
    canvas: Canvas, feet: Sequence[complex], points: Sequence[complex], side: complex
) -> None:
    """A level is carried on to a distant point, or it would not be plain whose level it is."""
    clear = [
        canvas.obstacles.clear_runs(foot, point + 6 * side)
        for foot, point in zip(feet, points, strict=True)
    ]
    for point, ((foot, end), *beyond) in zip(points, clear, strict=True):
        canvas.line([foot + 4 * side, end], pens.EXTENSION)
        if side.real and abs(point - end) > _NEAR_ENOUGH:
            for run in beyond:
                if abs(run[1] - run[0]) > 10:
                    canvas.line(run, pens.CARRIED)


def distance_to(stations: Sequence[Station], side: complex, edge: float) -> float:
    """How far, on average, a chain's points lie from the x of an edge on that side."""
    return fmean([abs(edge - point.real) for _, point in _distinct(stations, side)] or [0.0])


class _Bay(NamedTuple):
    start: complex
    end: complex
    text: str
    needs: float  # the label's size along the chain

    @property
    def fits(self) -> bool:
        return abs(self.end - self.start) >= self.needs


def _bays(feet: Sequence[complex], lengths: Sequence[str], side: complex) -> Iterator[_Bay]:
    """Three or more equal bays that are too short for their labels share one."""

    def bay(start: complex, end: complex, text: str) -> _Bay:
        width, height = size_of(text, SMALL)
        return _Bay(start, end, text, width + 4 if side.imag else height)

    first = 0
    for text, equal in groupby(lengths):
        count = len(list(equal))
        run = [bay(a, b, text) for a, b in pairwise(feet[first : first + count + 1])]
        if count > 2 and not run[0].fits:
            run = [bay(run[0].start, run[-1].end, f"{count} × {text}")]
        yield from run
        first += count


def _write_row(canvas: Canvas, bays: Sequence[_Bay], side: complex) -> None:
    """Labels beyond the line, pushed apart in order, on leaders if any has left its bay."""
    if not bays:
        return
    along = unit(bays[0].end - bays[0].start)
    middles = [(bay.start + bay.end) / 2 for bay in bays]
    wanted = [dot(middle, along) for middle in middles]
    places = _spread(wanted, [bay.needs + 1 for bay in bays])
    shifts = [place - own for place, own in zip(places, wanted, strict=True)]
    strays = any(
        abs(shift) > max(0.3 * abs(bay.end - bay.start), 4)
        for shift, bay in zip(shifts, bays, strict=True)
    )
    gap = 16.0 if strays else 5.5
    for bay, middle, shift in zip(bays, middles, shifts, strict=True):
        anchor = middle + shift * along
        if strays:
            canvas.line([middle + 2 * side, anchor + (gap - 1.5) * side], pens.THIN)
        box = Spot(anchor, side, gap).box(*size_of(bay.text, SMALL))
        canvas.write(as_text(bay.text), box, pens.INK, SMALL)


def _spread(wanted: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """The nearest centres at which things of these sizes, in this order, do not overlap."""
    packed = [end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True)]
    clusters: list[list[float]] = []  # of things that touch, and so move together
    for own, tight in zip(wanted, packed, strict=True):
        clusters.append([own - tight])
        while len(clusters) > 1 and fmean(clusters[-2]) > fmean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    moves = [move for cluster in clusters for move in [fmean(cluster)] * len(cluster)]
    return [tight + move for tight, move in zip(packed, moves, strict=True)]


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

"""What is already on the page, filed in a grid so that a question about one place is cheap."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import floor
from typing import NamedTuple

from generator.figures.plane import Box, Stroke, dot, unit

CELL = 64.0


class Obstacle(NamedTuple):
    box: Box
    strokes: Sequence[Stroke] = ()  # none, for a label, which fills its box
    outline: Sequence[complex] = ()  # of an area in which no label may stand


class Obstacles:
    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[Obstacle]] = defaultdict(list)

    def add(self, obstacle: Obstacle) -> None:
        for cell in _cells_under(obstacle.box):
            self._cells[cell].append(obstacle)

    def near(self, box: Box) -> Iterator[Obstacle]:
        left, top, right, bottom = box
        for cell in _cells_under(box):
            for obstacle in self._cells.get(cell, ()):
                other = obstacle.box
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    yield obstacle

    def clear(self, box: Box) -> bool:
        for _, strokes, outline in self.near(box):
            if not strokes or any(map(box.touches, strokes)):
                return False
            if outline and _inside(box.centre, outline):
                return False
        return True

    def covers(self, point: complex) -> bool:
        """Whether the point is inside a solid area."""
        nearby = self.near(Box.around([point]).grown(1))
        return any(_inside(point, obstacle.outline) for obstacle in nearby)

    def meets_area(self, start: complex, end: complex) -> bool:
        """Whether a short line runs into a solid area, or lies in one."""
        reach = Box.around([start, end]).grown(1)
        edges = (edge for found in self.near(reach) if found.outline for edge in found.strokes)
        return any(map(reach.touches, edges)) or self.covers(end)

    def crosses_label(self, stroke: Stroke) -> bool:
        reach = Box.around([complex(*stroke[:2]), complex(*stroke[2:4])]).grown(stroke[4])
        return any(not found.strokes and found.box.touches(stroke) for found in self.near(reach))

    def clear_runs(
        self, start: complex, end: complex, margin: float = 4.0
    ) -> list[tuple[complex, complex]]:
        """The stretches of a level or upright line that touch nothing, the first from `start`."""
        band, along = Box.around([start, end]).grown(margin), unit(end - start)
        nearby = {id(obstacle): obstacle for obstacle in self.near(band)}.values()
        blocked = sorted(
            stretch for each in nearby for stretch in _blocked(each, band, start, along, margin)
        )
        runs: list[tuple[complex, complex]] = []
        reached, length = 0.0, abs(end - start)
        for low, high in [*blocked, (length, length)]:
            if low > reached or not runs:
                runs.append((start + reached * along, start + max(low, reached) * along))
            reached = max(reached, high)
            if reached >= length:
                break
        return runs


def _blocked(
    obstacle: Obstacle, band: Box, start: complex, along: complex, margin: float
) -> list[tuple[float, float]]:
    """From and to which distances along the band an obstacle stands in the way."""
    if not obstacle.strokes:
        left, top, right, bottom = obstacle.box.grown(margin)
        low, high = sorted(dot(complex(*p) - start, along) for p in ((left, top), (right, bottom)))
        return [(low, high)]
    found = []
    for x1, y1, x2, y2, half in filter(band.touches, obstacle.strokes):
        a, b = (complex(x1, y1) - start) / along, (complex(x2, y2) - start) / along
        reach, rise = margin + half, b.imag - a.imag
        shares = [(edge - a.imag) / rise for edge in (-reach, reach)] if rise else [0.0, 1.0]
        low, high = sorted(a.real + min(max(share, 0), 1) * (b - a).real for share in shares)
        found.append((low - reach, high + reach))
    if found and obstacle.outline:
        return [(min(found)[0], max(high for _, high in found))]
    return found


def _cells_under(box: Box) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = box
    columns = range(floor(left / CELL), floor(right / CELL) + 1)
    return product(columns, range(floor(top / CELL), floor(bottom / CELL) + 1))


def _inside(point: complex, outline: Sequence[complex]) -> bool:
    inside = False
    for index, b in enumerate(outline):
        a = outline[index - 1]
        if (a.imag > point.imag) != (b.imag > point.imag):
            crossing = a.real + (point.imag - a.imag) * (b.real - a.real) / (b.imag - a.imag)
            inside ^= point.real < crossing
    return inside

"""What is already on the page, filed in a grid so that a question about one place is cheap."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import floor
from typing import NamedTuple

from generator.figures.plane import Box, Stroke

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
        return _clear_of(self.near(box), box)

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

    def free_run(self, start: complex, end: complex, margin: float = 4.0) -> complex:
        """How far a level or upright line can go from `start` to `end` without touching."""
        whole = Box.around([start, end]).grown(margin)
        nearby = {id(obstacle): obstacle for obstacle in self.near(whole)}.values()
        if _clear_of(nearby, whole):
            return end
        while abs(end - start) > 3:
            middle = (start + end) / 2
            half = Box.around([start, middle]).grown(margin)
            if _clear_of((each for each in nearby if half.overlaps(each.box)), half):
                start = middle
            else:
                end = middle
        return start


def _clear_of(nearby: Iterable[Obstacle], box: Box) -> bool:
    for _, strokes, outline in nearby:
        if not strokes or any(map(box.touches, strokes)):
            return False
        if outline and _inside(box.centre, outline):
            return False
    return True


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

"""What is already on the page, filed in a grid so that a question about one place is cheap."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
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
        for _, strokes, outline in self.near(box):
            if not strokes or any(map(box.touches, strokes)) or _inside(box.centre, outline):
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

    def free_run(self, start: complex, end: complex, margin: float = 4.0) -> complex:
        """How far a level or upright line can go from `start` to `end` without touching."""
        if self.clear(Box.around([start, end]).grown(margin)):
            return end
        while abs(end - start) > 3:
            middle = (start + end) / 2
            if self.clear(Box.around([start, middle]).grown(margin)):
                start = middle
            else:
                end = middle
        return start


def _cells_under(box: Box) -> list[tuple[int, int]]:
    rows = range(int(box[1] // CELL), int(box[3] // CELL) + 1)
    return [(i, j) for i in range(int(box[0] // CELL), int(box[2] // CELL) + 1) for j in rows]


def _inside(point: complex, outline: Sequence[complex]) -> bool:
    inside = False
    for index, b in enumerate(outline):
        a = outline[index - 1]
        if (a.imag > point.imag) != (b.imag > point.imag):
            crossing = a.real + (point.imag - a.imag) * (b.real - a.real) / (b.imag - a.imag)
            inside ^= point.real < crossing
    return inside

"""A finished figure, and the geometry by which it can be checked."""

import re
from dataclasses import dataclass, field
from itertools import combinations

from generator.figures.plane import Box, Stroke

FONT_SIZE = 16.0  # of a label, in the units of the viewBox
_VIEW = re.compile(r'viewBox="\S+ \S+ ([0-9.]+) ([0-9.]+)"')


def size_in_ems(svg: str) -> tuple[float, float]:
    """A figure's width and height, as multiples of the size of its labels."""
    view = _VIEW.search(svg)
    return (float(view[1]) / FONT_SIZE, float(view[2]) / FONT_SIZE) if view else (30.0, 0.0)


@dataclass(frozen=True)
class Label:
    text: str
    box: Box


@dataclass(frozen=True)
class Drawing:
    """`labels` are in the order of the SVG's text elements, in the coordinates of its viewBox."""

    svg: str
    description: str
    frame: Box = field(default=Box(0.0, 0.0, 0.0, 0.0), repr=False)
    labels: tuple[Label, ...] = field(default=(), repr=False)
    strokes: tuple[Stroke, ...] = field(default=(), repr=False)

    def clashes(self) -> list[str]:
        """A sentence for each label that touches another, touches a line, or is cut off."""
        found = [
            f"'{one.text}' touches '{other.text}'"
            for one, other in combinations(self.labels, 2)
            if one.box.overlaps(other.box)
        ]
        for label in self.labels:
            if any(label.box.touches(stroke) for stroke in self.strokes):
                found.append(f"'{label.text}' touches a line")
            if not self.frame.holds(label.box):
                found.append(f"'{label.text}' is cut off")
        return found

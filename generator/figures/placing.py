"""Where a label goes: the first clear spot of those offered, or else further off on a leader."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from generator.figures.obstacles import Obstacles
from generator.figures.plane import Box, dot, left_of, unit

MARGIN = 0.75  # kept clear all round a label
LEADER_REACH = 150.0
CORNER = 0.6  # a side that slants more than this is met by a corner


class Spot(NamedTuple):
    """A label stands `gap` from `anchor`, toward the unit vector `side`; on it, if that is 0."""

    anchor: complex
    side: complex
    gap: float = 3.0

    def box(self, width: float, height: float) -> Box:
        # It faces the anchor with a corner or an edge, and clears a line square to `side`.
        side, across, down = self.side, abs(self.side.real), abs(self.side.imag)
        shift = complex(
            width * side.real / max(across, CORNER), height * side.imag / max(down, CORNER)
        )
        reach = across * width + down * height - dot(shift, side)
        centre = self.anchor + shift / 2 + side * (self.gap + reach / 2)
        x, y = centre.real - width / 2, centre.imag - height / 2
        return Box(x, y, x + width, y + height)


def around(
    anchor: complex, sides: Sequence[complex], gaps: Sequence[float] = (3.0, 8.0, 14.0)
) -> Iterator[Spot]:
    return (Spot(anchor, side, gap) for gap in gaps for side in sides)


def beyond(anchor: complex, side: complex) -> Iterator[Spot]:
    """Past the end of an arrow or an ordinate that points toward `side`."""
    across = left_of(side)
    if across.real < 0 or (not across.real and across.imag > 0):
        across = -across
    return around(anchor, (side, unit(side + across), unit(side - across), across, -across))


def place(
    width: float, height: float, spots: Iterable[Spot], obstacles: Obstacles
) -> tuple[Box, tuple[complex, complex] | None]:
    """The label's box, and the ends of its leader if it needs one."""
    first = None
    for spot in spots:
        first = first or spot
        box = spot.box(width, height)
        if obstacles.clear(box.grown(MARGIN)):
            return box, None
    assert first, "a label needs a spot"
    return _led(width, height, first, obstacles)


def _led(
    width: float, height: float, spot: Spot, obstacles: Obstacles
) -> tuple[Box, tuple[complex, complex] | None]:
    turns = [cmath.rect(1, sign * k * cmath.pi / 8) for k in range(1, 8) for sign in (1, -1)]
    for ring in count():
        gap = 12.0 + 6 * ring + ring**2
        for turn in turns:
            box = Spot(spot.anchor, (spot.side or 1) * turn, gap).box(width, height)
            if not obstacles.clear(box.grown(MARGIN + 1)):
                continue
            end = _landing(box.grown(1.5), spot.anchor)
            start = spot.anchor + 2 * unit(end - spot.anchor)
            if not obstacles.crosses_label((start.real, start.imag, end.real, end.imag, 0.6)):
                return box, (start, end)
            if gap > LEADER_REACH:
                return box, None  # the anchor is hemmed in by other labels
    raise AssertionError("the page has no edge")


def _landing(box: Box, anchor: complex) -> complex:
    """Where a leader meets its label. An upright one could be taken for an extension line."""
    end = box.nearest(anchor)
    if end.real != anchor.real:
        return end
    lean = math.copysign(0.6 * abs(end - anchor), box.centre.real - anchor.real)
    return box.nearest(end + lean)

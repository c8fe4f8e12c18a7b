"""Geometry on the page, where x runs right and y runs down.

A point or a direction is a complex number, so that a symbol is turned by multiplying.
"""

import cmath
from collections.abc import Iterable
from typing import NamedTuple

RIGHT, DOWN, LEFT, UP = 1 + 0j, 1j, -1 + 0j, -1j
SIDES = (UP, DOWN, LEFT, RIGHT)
CORNERS = tuple(
    corner / abs(corner) for corner in (UP + LEFT, UP + RIGHT, DOWN + LEFT, DOWN + RIGHT)
)

# A straight piece of ink: x1, y1, x2, y2 and half its thickness.
Stroke = tuple[float, float, float, float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        # A plain loop: most calls have two points, and min and max cost more than they save.
        first, *rest = points
        left = right = first.real
        top = bottom = first.imag
        for point in rest:
            x, y = point.real, point.imag
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < top:
                top = y
            elif y > bottom:
                bottom = y
        return cls(left, top, right, bottom)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def grown(self, by: float) -> "Box":
        left, top, right, bottom = self
        return Box(left - by, top - by, right + by, bottom + by)

    def joined(self, other: "Box") -> "Box":
        return Box(
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        )

    def holds(self, other: "Box") -> bool:
        return self.joined(other) == self

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def touches(self, stroke: Stroke) -> bool:
        x1, y1, x2, y2, half = stroke
        left, top, right, bottom = self
        if (
            (x1 < left - half and x2 < left - half)
            or (x1 > right + half and x2 > right + half)
            or (y1 < top - half and y2 < top - half)
            or (y1 > bottom + half and y2 > bottom + half)
        ):
            return False
        # Their extents overlap, so only the stroke's own normal can still separate them.
        dx, dy = x2 - x1, y2 - y1
        apart = abs(dx * (top + bottom - 2 * y1) - dy * (left + right - 2 * x1))
        reach = abs(dx) * (bottom - top) + abs(dy) * (right - left)
        return apart <= reach + 2 * half * abs(complex(dx, dy))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else RIGHT


def dot(one: complex, other: complex) -> float:
    return one.real * other.real + one.imag * other.imag


def left_of(direction: complex) -> complex:
    """A quarter turn counter-clockwise, as the reader sees it."""
    return direction * -1j


def on_page(x: float, y: float) -> complex:
    """A vector of the structure, whose y runs up."""
    return complex(x, -y)


def way(direction: complex) -> str:
    """A direction on the page, in words."""
    ways = [
        ("down" if direction.imag > 0 else "up") * (abs(direction.imag) > 1e-6),
        ("to the right" if direction.real > 0 else "to the left") * (abs(direction.real) > 1e-6),
    ]
    return " and ".join(filter(None, ways))


def arc(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    """Points on a circle. Angles are in radians, clockwise as the reader sees it."""
    steps = max(2, round(abs(sweep) * 4))
    return [centre + cmath.rect(radius, start + sweep * k / steps) for k in range(steps + 1)]


def openings(taken: Iterable[complex]) -> list[complex]:
    """The middle of each gap between these directions, the widest first."""
    angles = sorted(cmath.phase(direction) for direction in taken)
    if not angles:
        return list(SIDES)
    ends = [*angles[1:], angles[0] + cmath.tau]
    middles = [(b - a, cmath.rect(1, (a + b) / 2)) for a, b in zip(angles, ends, strict=True)]
    middles.sort(key=lambda gap: (-round(gap[0], 3), round(gap[1].imag, 3)))
    return [middle for width, middle in middles if width > 0.1]

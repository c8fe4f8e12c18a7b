"""The angle that a force, or a roller's ground, makes with the horizontal."""

import cmath
import math

from generator.figures import pens
from generator.figures.amounts import given_text
from generator.figures.canvas import SMALL, Canvas
from generator.figures.placing import around
from generator.figures.plane import LEFT, RIGHT, arc, unit


def slope_of(direction: complex) -> float:
    """Degrees from the horizontal, between 0 and 90."""
    return math.degrees(math.atan2(abs(direction.imag), abs(direction.real)))


def mark_slope(canvas: Canvas, corner: complex, direction: complex) -> None:
    level = RIGHT if direction.real > 0 else LEFT
    canvas.line([corner, corner + 34 * level], pens.THIN)
    canvas.line(arc(corner, 24, cmath.phase(level), cmath.phase(direction / level)), pens.THIN)
    middle = unit(level + direction)
    spots = around(corner + 25 * middle, (middle, level), (2.0, 6.0, 11.0, 16.0))
    canvas.label(given_text(slope_of(direction), "deg"), spots, size=SMALL)

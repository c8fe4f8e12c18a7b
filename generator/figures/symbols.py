"""The marks of the trade. `toward` is the unit vector from a support's node to its ground."""

import cmath
import math
from collections.abc import Sequence

from generator.figures import pens
from generator.figures.canvas import Canvas
from generator.figures.pens import Pen
from generator.figures.plane import arc, left_of, unit

HINGE_RADIUS = 3.6
SUPPORT_DEPTH = 25.0
SPRING_LENGTH = 40.0


def arrow(canvas: Canvas, tail: complex, tip: complex, pen: Pen) -> None:
    curved_arrow(canvas, [tail, tip], pen)


def arrows(canvas: Canvas, shafts: Sequence[tuple[complex, complex]], pen: Pen) -> None:
    """A row of small arrows, each from tail to tip, filed as one obstacle."""
    if not shafts:
        return
    backs = [unit(tail - tip) * min(6.0, 0.8 * abs(tail - tip)) for tail, tip in shafts]
    pairs = list(zip(shafts, backs, strict=True))
    canvas.lines([(tail, tip + 0.8 * back) for (tail, tip), back in pairs], pen)
    canvas.heads([(tip, back) for (_, tip), back in pairs], pen.solid)


def curved_arrow(canvas: Canvas, path: Sequence[complex], pen: Pen) -> None:
    head = min(3.0 + 3.8 * pen.width, 0.9 * abs(path[-1] - path[0]))
    tip, shaft = path[-1], list(path[:-1])
    while len(shaft) > 1 and abs(tip - shaft[-1]) < head:
        shaft.pop()
    back = unit(shaft[-1] - tip) * head
    canvas.line([*shaft, tip + 0.85 * back], pen)
    canvas.heads([(tip, back)], pen.solid)


def turning_arrow(
    canvas: Canvas,
    centre: complex,
    side: complex,
    counter_clockwise: bool,
    pen: Pen,
    radius: float = 18.0,
    sweep: float = 4.7,
) -> None:
    """An arc whose middle lies toward `side` from `centre`."""
    sweep = -sweep if counter_clockwise else sweep
    curved_arrow(canvas, arc(centre, radius, cmath.phase(side) - sweep / 2, sweep), pen)


def hinge(canvas: Canvas, at: complex, radius: float = HINGE_RADIUS) -> None:
    canvas.circle(at, radius, pens.HINGE)


def ground(canvas: Canvas, at: complex, toward: complex, half: float = 16.0) -> None:
    along = left_of(toward)
    canvas.line([at - half * along, at + half * along], pens.OUTLINE)
    count = round(2 * half / 5.4)
    starts = [at + along * (half - (2 * half - 5) * k / (count - 1)) for k in range(count)]
    canvas.lines([(start, start + 6 * toward - 5 * along) for start in starts], pens.HATCH)


def wall(canvas: Canvas, at: complex, toward: complex) -> None:
    ground(canvas, at + toward, toward, 21.0)
    _plate(canvas, at + toward, toward, 21.0)


def pin(canvas: Canvas, at: complex, toward: complex) -> None:
    _triangle(canvas, at, toward, 19.0)
    ground(canvas, at + 19 * toward, toward)


def roller(canvas: Canvas, at: complex, toward: complex) -> None:
    _triangle(canvas, at, toward, 13.5)
    _wheels(canvas, at + 13.5 * toward, toward, (-4.6, 4.6))


def slider(canvas: Canvas, at: complex, toward: complex) -> None:
    """A clamp that is free to run along its wall."""
    _plate(canvas, at + toward, toward, 14.0)
    _wheels(canvas, at + 2.2 * toward, toward, (-9.0, 0.0, 9.0), 21.0)


def clamp(canvas: Canvas, at: complex) -> None:
    """A joint that is held against turning, and nothing else."""
    canvas.shape([at + 6.5 * corner for corner in (1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j)], pens.DOT)


def spring(canvas: Canvas, at: complex, toward: complex) -> None:
    coils = [complex(9 + 3.3 * (k + 0.5), 6 * (-1) ** k) for k in range(7)]
    path = [0j, 9 + 0j, *coils, 32.1 + 0j, complex(SPRING_LENGTH)]
    canvas.line([at + point * toward for point in path], pens.OUTLINE)


def spiral(canvas: Canvas, at: complex, toward: complex) -> complex:
    """A rotational spring. Returns its outer end."""
    turns = [cmath.rect(3 + 10 * k / 36, (k - 36) * math.pi / 10) for k in range(37)]
    canvas.line([at + point * toward for point in [*turns, 24]], pens.OUTLINE)
    return at + 24 * toward


def _triangle(canvas: Canvas, at: complex, toward: complex, depth: float) -> None:
    canvas.shape([at + toward * depth * corner for corner in (0, 1 + 0.6j, 1 - 0.6j)], pens.BLOCK)


def _plate(canvas: Canvas, at: complex, toward: complex, half: float) -> None:
    canvas.line([at + half * 1j * toward, at - half * 1j * toward], Pen(width=2.4))


def _wheels(
    canvas: Canvas, at: complex, toward: complex, offsets: Sequence[float], half: float = 16.0
) -> None:
    for offset in offsets:
        canvas.circle(at + complex(3, offset) * toward, 2.8, Pen(width=1.1, fill=pens.WHITE))
    ground(canvas, at + 6.2 * toward, toward, half)

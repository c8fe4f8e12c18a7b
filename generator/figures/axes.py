"""Empty axes on which to draw a diagram by hand: a lettered baseline for each strip."""

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas
from generator.figures.drawing import Drawing
from generator.figures.lettering import name
from generator.figures.placing import Spot, around
from generator.figures.plane import DOWN, LEFT, UP
from generator.variant import Diagram, Strip
from generator.wording import listing

WIDTH, REACH = 720.0, 84.0
_IN_A_ROW, _GAP = 3, 50.0


def axes_figure(diagram: Diagram) -> Drawing:
    canvas, strips = Canvas(), diagram.strips
    columns = 2 if len(strips) == 4 else min(len(strips), _IN_A_ROW)
    width = (WIDTH - _GAP * (columns - 1)) / columns
    for index, strip in enumerate(strips):
        row, column = divmod(index, columns)
        origin = complex(column * (width + _GAP), row * (2 * REACH + _GAP))
        _draw_strip(canvas, strip, origin, width)
        positive = UP if diagram.positive_up else DOWN
        for sign, side in (("+", positive), ("−", -positive)):
            canvas.label(sign, [Spot(origin + REACH / 2 * side, LEFT, 5.0)], pens.GREY)
    points = "; ".join(listing(point for point, _ in strip.points) for strip in strips)
    words = f"Empty axes through {points}. Positive is {'up' if diagram.positive_up else 'down'}."
    return canvas.finish("Axes for a diagram", words)


def _draw_strip(canvas: Canvas, strip: Strip, origin: complex, width: float) -> None:
    canvas.line([origin, origin + width], pens.OUTLINE)
    for point, position in strip.points:
        foot = origin + width * position / strip.length
        canvas.line([foot + REACH * UP, foot + REACH * DOWN], pens.EXTENSION)
        spots = around(foot + REACH * DOWN, (DOWN,), (2.0, 20.0))
        canvas.label(name(point), spots, size=SMALL)

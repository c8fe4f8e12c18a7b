"""Cables and funicular arches, to scale. Only the levels that a caller names are dimensioned."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.figures import pens, symbols
from generator.figures.canvas import SMALL, Canvas
from generator.figures.dimensions import Station, chain, in_unit
from generator.figures.drawing import Drawing
from generator.figures.lettering import name
from generator.figures.placing import around, beyond
from generator.figures.plane import CORNERS, DOWN, LEFT, RIGHT, UP
from solvers.cables import Cable, Span
from solvers.model import Units

WIDTH, HEIGHT = 330.0, 230.0
_ARROW, _TALLEST, _STEP = 40.0, 36.0, 15.0
_PIECES = 64


@dataclass(frozen=True)
class Sketch:
    cable: Cable
    points: Mapping[str, float]  # each name's x, the two ends among them
    levels: Sequence[float]  # the x of each point whose level is dimensioned
    description: str
    unplaced: Sequence[str] = ()  # points whose x is not dimensioned
    inverted: bool = False  # an arch
    shaped: bool = True  # otherwise the curve is left for the student to find
    load_label: str = ""  # in place of the size of a distributed load


def cable_figure(sketch: Sketch, units: Units) -> Drawing:
    cable, span, canvas = sketch.cable, sketch.cable.span, Canvas()
    xs = sorted({*span.breaks, *(span.length * k / _PIECES for k in range(_PIECES))})
    # A shape that is not shown must not show in the room that is left for it.
    depths = [cable.depth(x) for x in (xs if sketch.shaped else sketch.levels)]
    scale = min(WIDTH / span.length, HEIGHT / (max(depths) - min(depths)))
    sign = -1 if sketch.inverted else 1

    def at(x: float) -> complex:
        return scale * complex(x, sign * cable.depth(x))

    if sketch.shaped:
        canvas.line([at(x) for x in xs], pens.BEAM if sketch.inverted else pens.BAR)
    for x, side in ((0.0, LEFT), (span.length, RIGHT)):
        symbols.pin(canvas, at(x), DOWN if sketch.inverted else side)
        symbols.hinge(canvas, at(x))
    known = [scale * sign * depth for depth in depths]
    room = 30.0 if sketch.shaped else 30.0 + 0.25 * (max(known) - min(known))
    top, bottom = min(known) - room * sketch.inverted, max(known) + room * (not sketch.inverted)
    feet = {}
    for label, x in sketch.points.items():
        is_drawn = sketch.shaped or x in sketch.levels
        feet[label] = at(x) if is_drawn else complex(scale * x, bottom)
        if is_drawn:
            _point(canvas, label, at(x), x, sketch)
        else:
            canvas.line([complex(scale * x, top), feet[label]], pens.DASHED)
            canvas.label(name(label), around(complex(scale * x, top + 10), (RIGHT, LEFT)))
    if span.spreads or sketch.inverted or not sketch.shaped:
        _deck(canvas, sketch, scale, top - 4 if sketch.inverted else top - 26, units)
    else:
        for load in span.forces:
            _force(canvas, at(load.at), at(load.at) + _ARROW * 1j, load.force, units, DOWN)
    placed = {x: feet[label] for label, x in sketch.points.items() if label not in sketch.unplaced}
    stations = {x: complex(scale * x, top) for x in span.breaks} | placed
    length = in_unit(units.length)
    levels = [Station(sign * cable.depth(x), at(x)) for x in sketch.levels]
    chain(canvas, [Station(x, point) for x, point in stations.items()], DOWN, length)
    chain(canvas, levels, RIGHT, length)
    return canvas.finish("An arch" if sketch.inverted else "A cable", sketch.description)


def _point(canvas: Canvas, label: str, point: complex, x: float, sketch: Sketch) -> None:
    up_left, up_right = CORNERS[:2]
    sides = (UP, up_right, up_left, DOWN)
    if 0 < x < sketch.cable.span.length:
        canvas.circle(point, 3.2 if sketch.shaped and not sketch.inverted else 4.0, pens.DOT)
        sides = (DOWN, *sides[:3]) if sketch.inverted and sketch.shaped else sides
    elif sketch.inverted:
        sides = (up_right, RIGHT, UP, up_left) if x else (up_left, LEFT, UP, up_right)
    canvas.label(name(label), around(point, sides, (7.0, 12.0, 18.0)), rank=0)


def _force(
    canvas: Canvas, tail: complex, tip: complex, force: float, units: Units, side: complex
) -> None:
    symbols.arrow(canvas, tail, tip, pens.LOAD)
    end = tip if side == DOWN else tail
    canvas.label(in_unit(units.force)(force), beyond(end, side), pens.BLUE, rank=0)


def _deck(canvas: Canvas, sketch: Sketch, scale: float, level: float, units: Units) -> None:
    """The loads, on a level line over the span."""
    span: Span = sketch.cable.span
    canvas.line([complex(0, level), complex(scale * span.length, level)], pens.THIN)
    most = max((max(load.first, load.last) for load in span.spreads), default=1.0)
    size, labelled = in_unit(f"{units.force}/{units.length}"), set()
    for load in span.spreads:
        left, right = (complex(scale * x, level) for x in (load.start, load.end))
        first, last = (-1j * _TALLEST * w / most for w in (load.first, load.last))
        count = max(round((right - left).real / _STEP), 1)
        tips = [(left + (right - left) * k / count, k / count) for k in range(count + 1)]
        shafts = [(tip + first + (last - first) * share, tip) for tip, share in tips]
        symbols.arrows(canvas, [(a, b) for a, b in shafts if abs(a - b) > 4], pens.SPREAD)
        canvas.line([left + first, right + last], pens.SPREAD)
        canvas.wash([left, left + first, right + last, right], pens.SPREAD_WASH)
        ends = [(left + first, load.first), (right + last, load.last)]
        if load.first == load.last:
            ends = [((left + right) / 2 + first, load.first)]
        for point, w in ends:
            if w and (round(point.real), w) not in labelled:
                labelled.add((round(point.real), w))
                spots = around(point, (UP, *CORNERS[:2]), (3.0, 8.0, 14.0, 24.0))
                canvas.label(sketch.load_label or size(w), spots, pens.BLUE, SMALL)
    for force in span.forces:
        tip = complex(scale * force.at, level)
        tail = tip - 1j * (_ARROW + (_TALLEST - 8 if span.spreads else 0))
        _force(canvas, tail, tip, force.force, units, UP)

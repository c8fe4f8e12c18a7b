"""A framing plan: lettered and numbered grid lines, columns, beams and shares of the floor."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas
from generator.figures.dimensions import Station, chain, in_unit
from generator.figures.drawing import Drawing
from generator.figures.pens import Layer, Pen
from generator.figures.placing import Spot
from generator.figures.plane import DOWN, LEFT, RIGHT, UP
from generator.wording import listing
from solvers.takedown.floors import Grid
from solvers.takedown.polygons import Polygon, rectangle

LETTERS = "ABCDEFG"
MOST_BAYS = len(LETTERS) - 1
WIDTH, HEIGHT = 330.0, 270.0
_FLOOR = Pen(pens.PALE, 0.8, Layer.WASH, "#f6f7f8")
_MAIN, _SECONDARY = Pen(width=2.6, layer=Layer.MEMBER), Pen(width=1.3, layer=Layer.MEMBER)
_SHARE = Pen(pens.BLUE, 0.9, Layer.GUIDE, pens.BLUE, "4 2", 0.18)

Crossing = tuple[int, int]  # a lettered line and a numbered one, each from 0


@dataclass(frozen=True)
class Marked:
    members: Sequence[tuple[Crossing, Crossing]] = ()
    column: Crossing | None = None
    shares: Sequence[Polygon] = ()


def crossing_name(crossing: Crossing) -> str:
    return f"{LETTERS[crossing[0]]}{crossing[1] + 1}"


def member_name(ends: tuple[Crossing, Crossing]) -> str:
    return "–".join(map(crossing_name, ends))


def floor_plan_figure(grid: Grid, marked: Marked, unit: str) -> Drawing:
    corner, opposite = grid.floor[0], grid.floor[2]
    scale = min(WIDTH / (opposite - corner).real, HEIGHT / (opposite - corner).imag)
    canvas = Canvas()
    canvas.wash([scale * point for point in grid.floor], _FLOOR)
    _framing(canvas, grid, scale)
    for ends in marked.members:
        canvas.line([scale * grid.point(*end) for end in ends], pens.HIGHLIGHT)
    if marked.column:
        ring = Pen(width=1.0, layer=Layer.SUPPORT, fill=pens.HIGHLIGHT.colour)
        canvas.circle(scale * grid.point(*marked.column), 11.0, ring)
    for share in filter(None, marked.shares):
        canvas.wash([scale * point for point in share], _SHARE)
    for letter, x in zip(LETTERS, grid.xs, strict=False):
        _bubble(canvas, scale * complex(x, corner.imag), UP, letter)
    for row, y in enumerate(grid.ys, 1):
        _bubble(canvas, scale * complex(corner.real, y), LEFT, str(row))
    xs, ys = (corner.real, *grid.xs, opposite.real), (corner.imag, *grid.ys, opposite.imag)
    length = in_unit(unit)
    chain(canvas, [Station(x, scale * complex(x, opposite.imag)) for x in xs], DOWN, length)
    chain(canvas, [Station(y, scale * complex(opposite.real, y)) for y in ys], RIGHT, length)
    if grid.panels > 1:
        canvas.note(f"Beams divide each bay into {grid.panels} equal panels.")
    return canvas.finish("A floor plan", _described(grid, marked, unit))


def _framing(canvas: Canvas, grid: Grid, scale: float) -> None:
    width, height = grid.xs[-1], grid.ys[-1]
    for y in grid.ys:
        canvas.line([scale * complex(0, y), scale * complex(width, y)], _MAIN)
    for x in grid.xs:
        canvas.line([scale * complex(x, 0), scale * complex(x, height)], _MAIN)
        for y in grid.ys:
            at = scale * complex(x, y)
            canvas.shape(rectangle(at - 4.5 - 4.5j, at + 4.5 + 4.5j), pens.DOT)
    for start, end in pairwise(grid.xs):
        for k in range(1, grid.panels):
            x = start + (end - start) * k / grid.panels
            canvas.line([scale * complex(x, 0), scale * complex(x, height)], _SECONDARY)


def _bubble(canvas: Canvas, edge: complex, side: complex, text: str) -> None:
    canvas.line([edge + 7 * side, edge + 16 * side], pens.THIN)
    canvas.circle(edge + 29 * side, 13.0, pens.THIN)
    canvas.label(text, [Spot(edge + 29 * side, 0j, 0.0)], size=SMALL)


def _described(grid: Grid, marked: Marked, unit: str) -> str:
    length = in_unit(unit)
    sentences = [
        f"A floor plan. Grid lines {listing(LETTERS[: len(grid.xs)])}, from left to right, are "
        f"spaced at {listing(map(length, grid.across))}. Lines "
        f"{listing(str(n + 1) for n in range(len(grid.ys)))}, from top to bottom, are spaced at "
        f"{listing(map(length, grid.down))}. A column stands at every crossing, and a beam runs "
        "along every line."
    ]
    if grid.panels > 1:
        sentences.append(
            f"More beams, parallel to the lettered lines, divide each bay into {grid.panels} "
            "equal panels."
        )
    if grid.overhang:
        sentences.append(f"The floor runs {length(grid.overhang)} past the outer lines all round.")
    names = [*map(member_name, marked.members)]
    names += [f"column {crossing_name(marked.column)}"] if marked.column else []
    sentences.append(f"Marked: {listing(names)}.")
    if any(marked.shares):
        sentences.append("The floor that loads it directly is shaded.")
    return " ".join(sentences)

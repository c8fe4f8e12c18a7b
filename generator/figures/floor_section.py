"""A section across a floor and its beams, over an enlarged detail of its layers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas
from generator.figures.dimensions import Station, chain, in_unit
from generator.figures.drawing import Drawing
from generator.figures.lettering import name
from generator.figures.pens import Layer, Pen
from generator.figures.placing import Spot, around
from generator.figures.plane import DOWN, LEFT, RIGHT
from solvers.takedown.polygons import rectangle

WIDTH, HEIGHT = 360.0, 210.0
_DETAIL = complex(120.0, 76.0)
_THINNEST, _ROW = 4.0, 20.0
_TINTS = ("#f3f4f6", "#cfd4db")
_CHOSEN = Pen(layer=Layer.MEMBER, fill=pens.HIGHLIGHT.colour)


@dataclass(frozen=True)
class Band:
    text: str
    thickness: float  # 0 where only its weight is known


@dataclass(frozen=True)
class Upright:
    width: float
    height: float
    solid: bool  # otherwise a beam is drawn as an I


@dataclass(frozen=True)
class FloorSection:
    layers: tuple[Band, ...]
    beam: Upright
    wall: Upright | None
    left: float
    right: float
    overhangs: bool  # on the left, where otherwise there is a beam


def floor_section_figure(floor: FloorSection, unit: str) -> Drawing:
    depth = sum(band.thickness for band in floor.layers)
    tall = depth + floor.beam.height + (floor.wall.height if floor.wall else 0.0)
    scale = min(WIDTH / (floor.left + floor.right), HEIGHT / tall)
    canvas, left, right = Canvas(), -scale * floor.left, scale * floor.right
    past = scale * floor.beam.width / 2 + 12
    start, soffit = left - (0 if floor.overhangs else past), max(scale * depth, 2.0)
    _stack(
        canvas, complex(start), right + past - start, [scale * b.thickness for b in floor.layers]
    )
    canvas.line([complex(start, soffit), complex(right + past, soffit)], pens.OUTLINE)
    if floor.overhangs:
        canvas.line([complex(start), complex(start, soffit)], pens.OUTLINE)
    for x in (0.0, right, *([] if floor.overhangs else [left])):
        outline = [complex(x, soffit) + scale * point for point in _beam(floor.beam)]
        canvas.shape(outline, pens.BLOCK if x else _CHOSEN)
    side = complex(scale * floor.beam.width / 2, soffit + scale * floor.beam.height / 2 + 4)
    canvas.label("beam", around(side, (RIGHT,), (4.0,)), size=SMALL)
    if wall := floor.wall:
        corner = scale * complex(wall.width / 2, -wall.height)
        canvas.shape(rectangle(corner, complex(-corner.real)), Pen(fill=_TINTS[0]))
        canvas.label("wall", around(corner - 0.5j * corner.imag, (RIGHT, LEFT)), size=SMALL)
    low = soffit + scale * floor.beam.height
    stations = [
        Station(-floor.left, complex(left, soffit if floor.overhangs else low)),
        *(Station(x, complex(scale * x, low)) for x in (0.0, floor.right)),
    ]
    chain(canvas, stations, DOWN, in_unit(unit))
    canvas.subheading("The layers, enlarged", start)
    _detail(canvas, floor.layers, complex(start, canvas.extent.bottom + 10))
    return canvas.finish("A section through a floor", _described(floor, unit))


def _beam(beam: Upright) -> list[complex]:
    half, depth = beam.width / 2, beam.height
    right = [complex(half), complex(half, depth)]
    if not beam.solid:
        web, flange = half / 6, depth / 10
        right[1:1] = [
            complex(x, y)
            for x, y in (
                (half, flange),
                (web, flange),
                (web, depth - flange),
                (half, depth - flange),
            )
        ]
    return [*right, *(-point.conjugate() for point in reversed(right))]


def _stack(canvas: Canvas, corner: complex, width: float, depths: Sequence[float]) -> None:
    """The ends are left open, since the floor runs on."""
    canvas.line([corner, corner + width], pens.OUTLINE)
    for i, (top, depth) in enumerate(zip(accumulate(depths, initial=0.0), depths, strict=False)):
        start = corner + top * 1j
        tint = Pen(width=0.0, layer=Layer.WASH, fill=_TINTS[i % 2])
        canvas.wash(rectangle(start, start + complex(width, depth)), tint)
        canvas.line([start + depth * 1j, start + complex(width, depth)], pens.HATCH)


def _detail(canvas: Canvas, layers: Sequence[Band], corner: complex) -> None:
    scale = _DETAIL.imag / (sum(band.thickness for band in layers) or 1.0)
    depths = [scale * band.thickness or _THINNEST for band in layers]
    height = max(sum(depths), _ROW * len(layers))
    top = corner + 0.5j * (height - sum(depths))
    _stack(canvas, top, _DETAIL.real, depths)
    for i, (band, low) in enumerate(zip(layers, accumulate(depths), strict=True)):
        start = top + complex(_DETAIL.real - 4, low - depths[i] / 2)
        end = corner + complex(_DETAIL.real + 34, height * (i + 0.5) / len(layers))
        canvas.line([start, start + 10, end], pens.THIN)
        upright = tuple(run._replace(italic=False) for run in name(band.text))
        canvas.label(upright, [Spot(end, RIGHT, 4.0)], size=SMALL)


def _described(floor: FloorSection, unit: str) -> str:
    length = in_unit(unit)
    left = "the floor ends" if floor.overhangs else "the next beam is"
    return (
        "A section across a floor on parallel beams. Measured from the centre of the marked beam, "
        f"{left} {length(floor.left)} to the left, and the next beam is {length(floor.right)} to "
        f"the right. {'A wall stands over the marked beam. ' if floor.wall else ''}"
        f"The layers, from the top: {'; '.join(band.text for band in floor.layers)}."
    )

"""A cross-section to scale, with the depth of each piece and each width that differs."""

from collections.abc import Callable
from itertools import pairwise

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas, size_of
from generator.figures.dimensions import Station, chain, dimension, in_unit
from generator.figures.drawing import Drawing
from generator.figures.pens import Layer, Pen
from generator.figures.placing import Spot
from generator.figures.plane import DOWN, LEFT, RIGHT, UP
from generator.figures.symbols import arrow
from solvers.takedown.cross_sections import CrossSection, Piece

WIDTH, HEIGHT = 290.0, 250.0
_SOLID = Pen(width=0.0, layer=Layer.WASH, fill="#dfe3e8")
_HOLLOW = Pen(width=0.0, layer=Layer.WASH, fill=pens.WHITE)
_EDGE = Pen(width=1.5)


def cross_section_figure(section: CrossSection, unit: str, shown: str, words: str) -> Drawing:
    """Its lengths are in `unit`, and are labelled in `shown`."""
    widest = max(max(piece.top, piece.bottom) for piece in section.pieces)
    scale = min(WIDTH / widest, HEIGHT / section.levels[-1])
    canvas, wording = Canvas(), in_unit(unit, shown)
    canvas.wash([scale * point for point in section.outline], _SOLID)
    for void in section.voids:
        canvas.wash([scale * point for point in void], _HOLLOW)
    for centre, radius in section.cores:
        canvas.circle(scale * centre, scale * radius, Pen(width=1.5, fill=pens.WHITE))
    for start, end in _edges(section):
        for sign in (1, -1):
            canvas.line([scale * complex(sign * p.real, p.imag) for p in (start, end)], _EDGE)
    _inner_widths(canvas, section, scale, wording)
    first, last, depth = section.pieces[0], section.pieces[-1], section.levels[-1]
    corners = [point for point in section.outline if point.real > 0]
    chain(canvas, [Station(p.imag, scale * p) for p in corners], RIGHT, wording)
    for width, y, side in ((first.top, 0.0, UP), (last.bottom, depth, DOWN)):
        if side == UP or len(section.pieces) > 1 or width != first.top:
            ends = (complex(x, y) for x in (-width / 2, width / 2))
            chain(canvas, [Station(p.real, scale * p) for p in ends], side, wording)
    for piece in section.pieces:
        if piece.cores:
            canvas.note(f"{piece.cores} round cores, each of diameter {wording(piece.diameter)}.")
    return canvas.finish("A cross-section", words)


def _edges(section: CrossSection) -> list[tuple[complex, complex]]:
    """Of the right half: each piece's sides, and each level where material meets air."""
    edges = []
    for piece, y in section.placed():
        low = y + piece.depth
        edges.append((complex(piece.top / 2, y), complex(piece.bottom / 2, low)))
        if piece.void:
            edges.append((complex(piece.void / 2, y), complex(piece.void / 2, low)))
    air = Piece(0.0, 0.0, 0.0)
    for (above, below), y in zip(
        pairwise([air, *section.pieces, air]), section.levels, strict=True
    ):
        ends = sorted(size / 2 for size in (above.void, above.bottom, below.void, below.top))
        edges += [(complex(a, y), complex(b, y)) for a, b in (ends[:2], ends[2:]) if a < b]
    return edges


def _inner_widths(
    canvas: Canvas, section: CrossSection, scale: float, wording: Callable[[float], str]
) -> None:
    """Those that the dimensions above and below the section do not give."""
    known = {section.pieces[0].top, section.pieces[-1].bottom}
    # A width is clearest where the sides are upright.
    for piece, y in sorted(section.placed(), key=lambda placed: placed[0].top != placed[0].bottom):
        middle = y + piece.depth / 2
        levels = (middle, middle) if piece.top == piece.bottom else (y, y + piece.depth)
        for width, level in zip((piece.top, piece.bottom), levels, strict=True):
            if width not in known:
                known.add(width)
                end = scale * complex(width / 2, level)
                if level == middle:
                    _calipers(canvas, end, wording(width))
                else:  # on a joint between pieces, where calipers would lie along an edge
                    inward = DOWN if level == y else UP
                    dimension(canvas, -end.conjugate(), end, wording(width), inward)
        if piece.void:
            end, text = scale * complex(piece.void / 2, middle), wording(piece.void)
            if 2 * end.real > size_of(text, SMALL)[0]:
                dimension(canvas, -end.conjugate(), end, text, UP)
            else:
                canvas.note(f"The gap is {text} wide.")


def _calipers(canvas: Canvas, right: complex, text: str) -> None:
    left = -right.conjugate()
    arrow(canvas, left - 22, left, pens.THIN)
    arrow(canvas, right + 22, right, pens.THIN)
    canvas.label(text, [Spot(left - 22, LEFT)], size=SMALL)

"""A page that remembers its ink, so that labels can be kept clear of it."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

from generator.figures import pens
from generator.figures.drawing import FONT_SIZE, Drawing, Label
from generator.figures.lettering import FONTS, Text, as_text, measure, plain, prose, spans
from generator.figures.obstacles import Obstacle, Obstacles
from generator.figures.pens import Layer, Pen
from generator.figures.placing import Spot, place
from generator.figures.plane import DOWN, Box, Stroke, arc

SMALL = 14.5  # the type size of dimensions, notes and crowded values
BORDER = 5.0
ZOOM = 1.15  # CSS pixels to a unit, where the page has room
NOTE_WIDTH = 330.0
WIDEST = 480.0  # at which type is still 11 px on a phone


class _Waiting(NamedTuple):
    rank: int
    text: Text
    spots: Iterable[Spot]
    colour: str
    size: float


def size_of(label: str | Text, size: float = FONT_SIZE) -> tuple[float, float]:
    width, above, below = measure(as_text(label))
    return width * size, (above + below) * size


class Canvas:
    """Draw lines and ask for labels in any order: the labels wait for `settle`.

    What is drawn after that must keep clear of them, by standing outside `extent`.
    """

    def __init__(self) -> None:
        self.obstacles = Obstacles()
        self._boxes: list[Box] = []
        self._paths: dict[tuple[Layer, str, int], list[str]] = {}
        self._strokes: list[Stroke] = []
        self._labels: list[Label] = []
        self._texts: list[str] = []
        self._waiting: list[_Waiting] = []
        self._notes: list[str] = []

    @property
    def extent(self) -> Box:
        if len(self._boxes) > 1:
            left, top, right, bottom = zip(*self._boxes, strict=True)
            self._boxes = [Box(min(left), min(top), max(right), max(bottom))]
        return self._boxes[0] if self._boxes else Box(0, 0, 0, 0)

    def line(self, points: Sequence[complex], pen: Pen) -> None:
        self._paint(_path(points), pen)
        self._record(points, pen.width / 2)

    def lines(self, pieces: Sequence[tuple[complex, complex]], pen: Pen) -> None:
        """Many short strokes that lie close together, such as hatching."""
        self._paint("".join(map(_path, pieces)), pen)
        half = pen.width / 2
        strokes = [(a.real, a.imag, b.real, b.imag, half) for a, b in pieces]
        self._keep(
            Obstacle(Box.around([p for piece in pieces for p in piece]).grown(half), strokes)
        )

    def heads(self, heads: Sequence[tuple[complex, complex]], pen: Pen) -> None:
        """Arrowheads, each by its tip and the vector from there to the middle of its base."""
        barbs = [(tip + back * (1 + 0.34j), tip, tip + back * (1 - 0.34j)) for tip, back in heads]
        self._paint("Z".join(map(_path, barbs)) + "Z", pen)
        strokes = [
            (a.real, a.imag, tip.real, tip.imag, 0.0)
            for one, tip, other in barbs
            for a in (one, other)
        ]
        self._keep(Obstacle(Box.around([point for head in barbs for point in head]), strokes))

    def shape(self, points: Sequence[complex], pen: Pen) -> None:
        """A closed outline, in which no label may stand."""
        self._paint(_path(points) + "Z", pen)
        self._record([*points, points[0]], pen.width / 2, solid=True)

    def wash(self, points: Sequence[complex], pen: Pen) -> None:
        """A tint, over which a label may stand."""
        self._paint(_path(points) + "Z", pen)
        self._boxes.append(Box.around(points))

    def circle(self, centre: complex, radius: float, pen: Pen) -> None:
        half = f"a{radius:g} {radius:g} 0 0 0 "
        self._paint(
            f"{_path([centre - radius])}{half}{2 * radius:g} 0{half}{-2 * radius:g} 0Z", pen
        )
        if radius > 6:
            self._record(arc(centre, radius, 0, math.tau), pen.width / 2, solid=pen.fill != "none")
        else:
            self._record([centre, centre], radius + pen.width / 2)

    def label(
        self,
        text: str | Text,
        spots: Iterable[Spot],
        colour: str = pens.INK,
        size: float = FONT_SIZE,
        rank: int = 1,
    ) -> None:
        """Ask for a label at the first clear one of `spots`. A lower rank chooses sooner."""
        if plain(text).strip():
            self._waiting.append(_Waiting(rank, as_text(text), spots, colour, size))

    def settle(self) -> None:
        waiting, self._waiting = self._waiting, []
        for _, text, spots, colour, size in sorted(waiting, key=lambda label: label.rank):
            box, leader = place(*size_of(text, size), spots, self.obstacles)
            if leader:
                self.line(leader, pens.THIN)
            self.write(text, box, colour, size)

    def write(self, text: Text, box: Box, colour: str, size: float) -> None:
        """Set a label at once, in a box that the caller knows to be clear."""
        baseline = box.top + measure(text)[1] * size
        attributes = "" if colour == pens.INK else f' fill="{colour}"'
        attributes += "" if size == FONT_SIZE else f' font-size="{size:g}"'
        self._texts.append(
            f'<text x="{box.centre.real:.1f}" y="{baseline:.1f}"{attributes}>'
            f"{spans(text, size)}</text>"
        )
        self._labels.append(Label(plain(text), box))
        # Two labels in a row need a space between them, or they read as one.
        self._keep(Obstacle(Box(box.left - 2.5, box.top, box.right + 2.5, box.bottom)))

    def heading(self, text: str, left: float) -> None:
        """A title over all that is drawn so far, starting at `left`."""
        self.settle()
        self._write_line(text, left, self.extent.top - 2 - size_of(text)[1])

    def subheading(self, text: str, left: float) -> None:
        """A title under all that is drawn so far, for what comes next."""
        self.settle()
        self._write_line(text, left, self.extent.bottom + 8)

    def _write_line(self, text: str, left: float, top: float) -> None:
        if text.strip():
            width, height = size_of(text)
            self.write(
                prose(text.strip()), Box(left, top, left + width, top + height), pens.INK, FONT_SIZE
            )

    def note(self, text: str) -> None:
        """A line of prose under the finished figure."""
        if text not in self._notes:
            self._notes.append(text)

    def finish(self, title: str, description: str, middle: float | None = None) -> Drawing:
        """With `middle`, the frame is centred on that x, so that stacked figures line up."""
        self.settle()
        self._write_notes(self.extent.centre.real if middle is None else middle)
        left, top, right, bottom = self.extent.grown(BORDER)
        if middle is not None:
            half = max(middle - left, right - middle)
            if 2 * half <= WIDEST:
                left, right = middle - half, middle + half
        frame = Box(math.floor(left), math.floor(top), math.ceil(right), math.ceil(bottom))
        svg = self._svg(frame, title)
        return Drawing(svg, description, frame, tuple(self._labels), tuple(self._strokes))

    def _write_notes(self, middle: float) -> None:
        room, gap = max(self.extent.width, NOTE_WIDTH), 6.0
        for note in self._notes:
            for line in _wrapped(note, room):
                spot = Spot(complex(middle, self.extent.bottom), DOWN, gap)
                self.write(prose(line), spot.box(*size_of(line, SMALL)), pens.GREY, SMALL)
                gap = 1.0

    def _svg(self, frame: Box, title: str) -> str:
        paths = "".join(
            f'<path{attributes} d="{"".join(pieces)}"/>'
            for (_, attributes, _), pieces in sorted(self._paths.items(), key=lambda p: p[0][0])
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(title)}" '
            f'viewBox="{frame.left} {frame.top} {frame.width} {frame.height}" '
            f'width="{frame.width * ZOOM:.0f}" height="{frame.height * ZOOM:.0f}">'
            f'<g fill="none" stroke-linecap="round" stroke-linejoin="round">{paths}</g>'
            f'<g font-family="{FONTS}" font-size="{FONT_SIZE:g}" font-style="normal" '
            f'font-weight="normal" text-anchor="middle" text-rendering="geometricPrecision" '
            f'fill="{pens.INK}">{"".join(self._texts)}</g></svg>'
        )

    def _paint(self, path: str, pen: Pen) -> None:
        # One element holds all that a pen draws, but overlapping tints would cancel in one.
        apart = len(self._paths) if pen.opacity < 1 else 0
        self._paths.setdefault((pen.layer, pen.attributes, apart), []).append(path)

    def _record(self, points: Sequence[complex], half: float, solid: bool = False) -> None:
        strokes = [(a.real, a.imag, b.real, b.imag, half) for a, b in pairwise(points)]
        self._keep(Obstacle(Box.around(points).grown(half), strokes, points if solid else ()))

    def _keep(self, obstacle: Obstacle) -> None:
        self.obstacles.add(obstacle)
        self._boxes.append(obstacle.box)
        self._strokes += obstacle.strokes


def _path(points: Sequence[complex]) -> str:
    return "M" + " ".join([f"{point.real:.1f} {point.imag:.1f}" for point in points])


def _wrapped(note: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in note.split():
        longer = f"{lines[-1]} {word}" if lines else ""
        if lines and (lines[-1].count("$") % 2 or size_of(longer, SMALL)[0] <= room):
            lines[-1] = longer
        else:
            lines.append(word)
    return lines

"""Draws a sampled quantity along members: over one baseline, or on the frame itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from generator.figures import pens, symbols
from generator.figures.canvas import SMALL, size_of
from generator.figures.curves import Piece, largest
from generator.figures.drawing import Drawing
from generator.figures.lettering import name, plain, prose
from generator.figures.members import draw_hinges, draw_members, name_nodes
from generator.figures.placing import around
from generator.figures.plane import CORNERS, DOWN, UP, left_of
from generator.figures.plots import (
    Plot,
    close_ends,
    draw_plot,
    key_values,
    label_value,
    once_a_corner,
)
from generator.figures.scene import Scene
from generator.figures.style import Style
from generator.figures.supports import draw_supports
from generator.wording import listing, node_at
from solvers.model import Member, Structure
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text

BEAM_DEPTH = 100.0  # from the lowest ordinate to the highest
FRAME_REACH = 40.0


@dataclass(frozen=True)
class Graph:
    pieces: Mapping[str, Sequence[Piece]]
    sides: Mapping[str, int]  # +1 where a positive value lies to the left of first -> second
    title: str
    unit: str
    dust: float
    signed: bool = True
    note: str = ""


def _is_one_row(members: Sequence[Member]) -> bool:
    """Whether the members follow one another across the page, on a level line or an arch."""
    level = all(abs(m.axis.direction[1]) < 1e-9 and not m.axis.curved for m in members)
    if level and len({round(m.axis.first[1], 9) for m in members}) > 1:
        return False
    reaches = sorted(sorted((m.axis.first[0], m.axis.second[0])) for m in members)
    in_turn = all(a[1] <= b[0] + 1e-9 * (b[1] - a[0]) for a, b in pairwise(reaches))
    upright = any(right - left < 1e-9 for left, right in reaches)
    return in_turn and not upright and (level or any(m.axis.curved for m in members))


def draw_graph(
    structure: Structure, graph: Graph, style: Style, kind: str, as_load: bool = False
) -> Drawing:
    members = [structure.members[key] for key in graph.pieces]
    in_row = _is_one_row(members)
    spans = {member.name: (0.0, member.axis.span) for member in members}
    scene = Scene(structure, replace(style, highlight=()), spans if in_row else None, room=64.0)
    plots = (_in_a_row if in_row else _on_the_frame)(scene, graph)
    canvas = scene.canvas
    for plot in plots:
        draw_plot(canvas, plot)
    close_ends(canvas, plots)
    if as_load:
        _draw_as_load(scene, plots)
    elif in_row:
        canvas.line([complex(scene.body.left), complex(scene.body.right)], pens.AXIS)
    else:
        draw_members(scene, pen=pens.AXIS)
        draw_hinges(scene, supported=False)
    keys = key_values(plots, graph.dust)
    if not graph.signed:
        keys = [replace(key, value=abs(key.value)) for key in keys]
    for key in once_a_corner(keys):
        label_value(canvas, key, _number(scene, graph, key.value))
    if in_row and not as_load:
        _name_in_a_row(scene, [key.tip for key in keys if key.is_turn])
    else:
        name_nodes(scene, pens.GREY, rank=2)
    if not keys:
        canvas.note("It is zero throughout.")
    elif graph.note:
        canvas.note(graph.note)
    unit = "" if style.symbols or not graph.unit else f" ({_unit_text(graph.unit)})"
    canvas.heading(graph.title + unit, scene.body.left)
    words = f"{kind}, {plain(graph.title + unit)}. {graph.note} {_describe(scene, graph)}"
    return canvas.finish(kind, " ".join(words.split()), scene.body.centre.real if in_row else None)


def _unit_text(unit: str) -> str:
    """A caller may word a unit itself, as in "kN·m/$EI$"."""
    return unit if "$" in unit else unit_text(unit)


def _number(scene: Scene, graph: Graph, value: float) -> str:
    if abs(value) <= graph.dust:
        return "0"
    in_symbols = graph.unit and "$" not in graph.unit and scene.amounts.express(value, graph.unit)
    return "−" * (value < 0) + (in_symbols or format_number(abs(value)))


def _in_a_row(scene: Scene, graph: Graph) -> list[Plot]:
    """A beam, or an arch over its horizontal projection."""
    members = scene.structure.members
    ups = {
        key: side * (1 if members[key].axis.direction[0] > 0 else -1)
        for key, side in graph.sides.items()
    }
    heights = [0.0] + [
        ups[key] * value
        for key, pieces in graph.pieces.items()
        for p in pieces
        for _, value in p.samples
    ]
    spread = max(heights) - min(heights)
    size = min(BEAM_DEPTH / spread, 66 / max(map(abs, heights))) if spread > graph.dust else 0.0
    level = scene.body.top if scene.is_flat else 0.0

    def frame(member: Member, s: float) -> tuple[complex, complex]:
        return complex(scene.point(member, s).real, level), UP * size * ups[member.name]

    return [Plot(pieces, partial(frame, members[key])) for key, pieces in graph.pieces.items()]


def _on_the_frame(scene: Scene, graph: Graph) -> list[Plot]:
    members = scene.structure.members
    peak = max(map(largest, graph.pieces.values()), default=0.0)
    chords = sorted(members[key].axis.chord * scene.scale for key in graph.pieces)
    reach = min(FRAME_REACH, max(0.3 * chords[len(chords) // 2], 16.0)) if chords else 0.0
    size = reach / peak if peak > graph.dust else 0.0

    def frame(member: Member, s: float) -> tuple[complex, complex]:
        side = left_of(scene.tangent(member, s)) * graph.sides[member.name]
        return scene.point(member, s), side * size

    return [Plot(pieces, partial(frame, members[key])) for key, pieces in graph.pieces.items()]


def _draw_as_load(scene: Scene, plots: Sequence[Plot]) -> None:
    """Arrows run from the beam to the curve, which is the way that the load acts."""
    draw_members(scene)
    draw_hinges(scene)
    draw_supports(scene)
    for plot in plots:
        for piece in plot.pieces:
            (a, _), (b, _) = piece.first, piece.last
            count = max(1, round(abs(plot.frame(b)[0] - plot.frame(a)[0]) / 17))
            places = [a + (b - a) * (k + 0.5) / count for k in range(count)]
            shafts = [(plot.frame(x)[0], plot.tip(x, piece.at(x))) for x in places]
            long_enough = [(foot, tip) for foot, tip in shafts if abs(tip - foot) > 8]
            symbols.arrows(scene.canvas, long_enough, pens.SPREAD)


def _name_in_a_row(scene: Scene, turns: Sequence[complex]) -> None:
    """Nodes are named under the diagram, and so is the place of each extreme between them."""
    canvas = scene.canvas
    canvas.settle()
    level, floor = scene.body.top if scene.is_flat else 0.0, canvas.extent.bottom + 6
    xs = {node: site.point.real for node, site in scene.sites.items()}
    origin = min(xs, key=lambda node: xs[node])
    places = [(x, name(node), pens.INK, floor) for node, x in xs.items()]
    extremes, fit = [], True
    for tip in turns if len(turns) <= 3 and not scene.style.symbols else ():
        distance = scene.amounts.found((tip.real - xs[origin]) / scene.scale, "length")
        text = prose(f"{distance} from ") + name(origin)
        apart = min(abs(tip.real - x) for x in xs.values())
        if apart > 12:
            extremes.append((tip.real, text))
            fit &= apart > size_of(text, SMALL)[0] / 2 + 16
    places += [(x, text, pens.GREY, floor if fit else floor + 20) for x, text in extremes]
    for x, text, colour, top in places:
        anchor = complex(x, top)
        (_, end), *_ = canvas.obstacles.clear_runs(anchor, complex(x, level), 2.0)
        if abs(end - anchor) > 8:
            canvas.line([anchor, end], pens.EXTENSION)
        canvas.label(text, around(anchor, (DOWN, *CORNERS[2:]), (2.0,)), colour, SMALL)


def _describe(scene: Scene, graph: Graph) -> str:
    sentences = []
    for key, pieces in graph.pieces.items():
        member, values = scene.structure.members[key], []
        for piece in pieces:
            for s, value in (piece.first, *piece.turns, piece.last):
                distance = f"{scene.amounts.found(s, 'length')} from {member.first}"
                text = f"{_number(scene, graph, value)} at {node_at(member, s) or distance}"
                if text not in values:
                    values.append(text)
        sentences.append(f"{key}: {plain(listing(values))}.")
    if not graph.signed:
        sentences.append(
            "A positive value stretches a girder's underside or a column's right face."
        )
    return " ".join(sentences)

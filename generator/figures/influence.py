"""Influence lines under their structure, with the governing load; and bare sketches of a shape."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import TYPE_CHECKING

from generator.figures import pens, symbols
from generator.figures.canvas import SMALL
from generator.figures.curves import Function, Piece, largest, sample
from generator.figures.dimensions import Station
from generator.figures.dimensions import chain as dimension_chain
from generator.figures.drawing import Drawing
from generator.figures.lettering import name, plain
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes
from generator.figures.moving import draw_deck
from generator.figures.placing import Spot, around, beyond
from generator.figures.plane import DOWN, LEFT, RIGHT, UP
from generator.figures.plots import KeyValue, Plot, close_ends, draw_plot, key_values, label_value
from generator.figures.scene import Scene
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports
from generator.wording import deck_place, deck_points, listing
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text

if TYPE_CHECKING:
    from solvers.influence import InfluenceLine
    from solvers.moving import LivePlacement, TrainPlacement

DEPTH = 84.0
LABEL_ROOM = 24.0
ARROW = 30.0


def influence_figure(
    structure: Structure,
    line: "InfluenceLine",
    title: str,
    unit: str = "",
    train: "TrainPlacement | None" = None,
    live: "LivePlacement | None" = None,
    factor: float = 1.0,
    style: Style = PLAIN,
) -> Drawing:
    """Ordinates are printed times `factor`, which brings them to `unit`."""
    scene = Scene(structure, replace(style, loads=False))
    canvas = scene.canvas
    for draw in (draw_members, draw_hinges, draw_supports, draw_deck, draw_marks, name_nodes):
        draw(scene)
    pieces = sample(lambda x, before: factor * line.at(x, before), line.breaks)
    heading = title + (f" ({unit_text(unit)})" if unit_text(unit) else "")
    canvas.settle()
    canvas.subheading(heading, scene.body.left)
    feet = canvas.extent.bottom + (ARROW + LABEL_ROOM if train or live else -6)
    plot = _plot(scene, pieces, feet + LABEL_ROOM, DEPTH)
    dust = 1e-7 * largest(pieces)
    forces = [(x, load, factor * ordinate) for x, load, ordinate in train.axles] if train else []
    if live and live.point and structure.live and structure.live.P:
        forces.append((live.point[0], structure.live.P, factor * live.point[1]))
    stretches = (
        [(a, b) for a, b, _ in live.stretches]
        if live and structure.live and structure.live.w
        else []
    )
    _draw_stretches(scene, plot, stretches, feet)
    under = _draw_forces(scene, plot, forces, feet, dust)
    for key in key_values([plot], dust):
        if all(abs(key.tip - tip) > 1 for tip in under):
            label_value(canvas, key, format_number(key.value))
    length = pieces[-1].last[0]
    places = [*line.breaks, *(x for x, _, _ in forces), *chain(*stretches)]
    if style.dimensions:
        stations = [Station(x, plot.frame(x)[0]) for x in places if 0 <= x <= length]
        dimension_chain(canvas, stations, DOWN, lambda size: scene.amounts.found(size, "length"))
    words = [f"Influence line, {plain(heading)}.", _ordinates(structure, pieces, dust)]
    words += [
        f"{plain(scene.amounts.given(load, 'force'))} stands "
        + (f"at {deck_place(x, structure)}" if 0 <= x <= length else "off the deck")
        + f", where the ordinate is {format_number(ordinate if abs(ordinate) > dust else 0)}."
        for x, load, ordinate in forces
    ]
    words += [
        f"The uniform load lies between {deck_place(a, structure)} and {deck_place(b, structure)}."
        for a, b in stretches
    ]
    return canvas.finish("Influence line", " ".join(words))


def sketch_figure(
    structure: Structure, curve: Function, breaks: Iterable[float], style: Style = PLAIN
) -> Drawing:
    """A curve over the deck with no scale and no values, so that right and wrong look alike."""
    scene = Scene(structure, style)
    points = _deck(structure) | deck_points(structure, style.marks)
    pieces = sample(curve, {0.0, *breaks, max(points.values())})
    plot = _plot(scene, pieces, 0.0, 64.0)
    for node, x in points.items():
        foot = plot.frame(x)[0]
        scene.canvas.line([foot + 3 * UP, foot + 3 * DOWN], pens.AXIS)
        scene.canvas.label(
            name(node),
            chain(around(foot, (DOWN, UP), (5.0, 9.0)), beyond(foot, DOWN), beyond(foot, UP)),
        )
    return scene.canvas.finish(
        "A sketch of a curve",
        _shape(structure, pieces),
        plot.frame(max(points.values()) / 2)[0].real,
    )


def _deck(structure: Structure) -> dict[str, float]:
    if not structure.deck:
        raise InputError.at("deck", "An influence line needs a deck for the load to travel along.")
    return deck_points(structure)


def _plot(scene: Scene, pieces: Sequence[Piece], top: float, depth: float) -> Plot:
    """Draws the curve and its baseline, with its highest point at `top`."""
    nodes = list(_deck(scene.structure))
    start, end = (scene.at(scene.structure.nodes[node]).real for node in (nodes[0], nodes[-1]))
    values = [0.0, *(value for piece in pieces for _, value in piece.samples)]
    spread = max(values) - min(values)
    size = min(depth / spread, 0.7 * depth / largest(pieces)) if spread > 1e-14 else 0.0
    level, heading = top + size * max(values), 1 if end > start else -1
    plot = Plot(pieces, lambda x: (complex(start + heading * x * scene.scale, level), size * UP))
    draw_plot(scene.canvas, plot)
    close_ends(scene.canvas, [plot])
    scene.canvas.line([complex(start, level), complex(end, level)], pens.AXIS)
    return plot


def _draw_stretches(
    scene: Scene, plot: Plot, stretches: Sequence[tuple[float, float]], level: float
) -> None:
    canvas, live = scene.canvas, scene.structure.live
    for a, b in stretches:
        first, last = (complex(plot.frame(x)[0].real, level) for x in (a, b))
        count = max(1, round(abs(last - first) / 17))
        feet = [first + (last - first) * k / count for k in range(count + 1)]
        canvas.shape([first, first + 16 * UP, last + 16 * UP, last], pens.SPREAD_WASH)
        canvas.line([first + 16 * UP, last + 16 * UP], pens.SPREAD)
        symbols.arrows(canvas, [(foot + 16 * UP, foot) for foot in feet], pens.SPREAD)
        under = [plot.tip(x, y) for piece in plot.pieces for x, y in piece.between(a, b)]
        canvas.wash(
            [plot.frame(a)[0], *under, plot.frame(b)[0]], replace(pens.CURVE_WASH, opacity=0.25)
        )
        shares = (0.5, 0.25, 0.75, 0.1, 0.9)
        spots = chain(
            *(around(first + (last - first) * k + 16 * UP, (UP,), (2.0,)) for k in shares)
        )
        flanks = (Spot(last + 8 * UP, RIGHT, 6.0), Spot(first + 8 * UP, LEFT, 6.0))
        size = scene.amounts.given(live.w if live else 0, "intensity")
        canvas.label(size, chain(spots, flanks), pens.BLUE, SMALL, 2)


def _draw_forces(
    scene: Scene,
    plot: Plot,
    forces: Sequence[tuple[float, float, float]],
    level: float,
    dust: float,
) -> list[complex]:
    """Each force over its ordinate. Returns the ordinates' tips."""
    canvas, tips, length = scene.canvas, [], plot.pieces[-1].last[0]
    for x, load, ordinate in forces:
        foot, tip = plot.frame(x)[0], plot.tip(x, ordinate)
        if max(-x, x - length) * scene.scale > 60:
            canvas.note("Axles that are not drawn stand off the deck.")
            continue
        head = complex(foot.real, level)
        symbols.arrow(canvas, head + ARROW * UP, head, pens.LOAD)
        size = scene.amounts.given(load, "force")
        canvas.label(size, beyond(head + ARROW * UP, UP), pens.BLUE, SMALL)
        if abs(ordinate) > dust:
            canvas.line([foot, tip], pens.Pen(pens.RED, 1.4, pens.Layer.JOINT))
            key = KeyValue(ordinate, foot, tip, UP if ordinate > 0 else DOWN, 0j)
            label_value(canvas, key, format_number(ordinate), pens.RED, rank=0)
            tips.append(tip)
    return tips


def _ordinates(structure: Structure, pieces: Sequence[Piece], dust: float) -> str:
    values = dict.fromkeys(
        f"{format_number(value if abs(value) > dust else 0)} at {deck_place(x, structure)}"
        for piece in pieces
        for x, value in (piece.first, *piece.turns, piece.last)
    )
    straight = not any(piece.bulge(dust) for piece in pieces)
    return f"Its ordinates are {listing(values)}{', with straight lines between' * straight}."


def _shape(structure: Structure, pieces: Sequence[Piece]) -> str:
    """In words that differ wherever two sketches do, and give no scale."""
    peak = largest(pieces)
    dust = 1e-6 * peak

    def height(value: float) -> str:
        if abs(value) <= dust:
            return "zero"
        size = (
            "farthest"
            if abs(value) > 0.999 * peak
            else "well"
            if abs(value) > peak / 2
            else "a little"
        )
        return f"{size} {'above' if value > 0 else 'below'} the axis"

    lines = {0: "runs straight", 1: "curves, bulging upward,", -1: "curves, bulging downward,"}
    words = [f"The curve starts {height(pieces[0].first[1])} at {deck_place(0.0, structure)}"]
    for before, piece in pairwise([pieces[0], *pieces]):
        if before is not piece and abs(piece.first[1] - before.last[1]) > dust:
            words.append(f"jumps to {height(piece.first[1])}")
        x, value = piece.last
        words.append(f"{lines[piece.bulge(dust)]} to {height(value)} at {deck_place(x, structure)}")
    return "; ".join(words).replace("starts zero", "starts from zero") + "."

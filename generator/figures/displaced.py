"""A structure in two positions: deflected under its loads, or moving as a mechanism."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.canvas import SMALL
from generator.figures.drawing import Drawing
from generator.figures.lettering import plain
from generator.figures.members import draw_members, is_hinged, name_nodes
from generator.figures.pens import Layer, Pen
from generator.figures.placing import beyond
from generator.figures.plane import DOWN, on_page, unit, way
from generator.figures.scene import Scene
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports
from generator.wording import listing, stiffness_symbol
from solvers.model import FIXED, Member, Structure, Triple
from solvers.response import Response

Path = Sequence[tuple[complex, complex]]  # points of a member, each with its movement

REACH = 30.0  # of the largest movement, on the page
_BEAM, _BAR = Pen(pens.BLUE, 2.6, Layer.MEMBER), Pen(pens.BLUE, 1.5, Layer.MEMBER)


def deflected_figure(response: Response, style: Style = PLAIN) -> Drawing:
    scene = Scene(response.structure, replace(style, properties=False))
    paths = {member.name: _bent(scene, response, member) for member in scene.members}
    size = _draw(scene, paths)
    moves = {node: on_page(*response.displacement(node)[:2]) for node in scene.sites}
    key, (point, move) = max(
        ((key, place) for key, path in paths.items() for place in path), key=lambda p: abs(p[1][1])
    )
    words = ["The deflected shape, exaggerated.", *_movements(moves, abs(move))]
    if size:
        words.append(f"{key} moves most, {way(_main(move))}.")
    nodes = scene.structure.nodes
    node = next((n for n in scene.sites if abs(scene.at(nodes[n]) - point) < 1e-6), None)
    if size and node and not stiffness_symbol(scene.structure) and not style.symbols:
        text = scene.amounts.found(abs(move), "movement")
        if min(abs(move.real), abs(move.imag)) > 0.01 * abs(move):
            text += " (resultant)"  # lest it be read as the horizontal or vertical part
        scene.canvas.label(
            text,
            chain(
                beyond(point + size * move, unit(move)),
                beyond(point + size * move + 26 * DOWN, DOWN),
            ),
            pens.BLUE,
            SMALL,
        )
        words.append(f"{node} moves {plain(text)}.")
    scene.canvas.note("Movements are exaggerated." if size else "Nothing moves.")
    return scene.canvas.finish("The deflected shape", " ".join(words), scene.middle)


def mechanism_figure(
    structure: Structure, motion: Mapping[str, Triple], style: Style = PLAIN
) -> Drawing:
    """`motion` holds each node's ux, uy and rz."""
    scene, movements = _chords_moved(structure, motion, style)
    scene.canvas.note("It can move like this, with no member strained.")
    words = f"The structure moves as a mechanism. {movements}"
    return scene.canvas.finish("The mechanism", words, scene.middle)


def sway_figure(structure: Structure, motion: Mapping[str, Triple]) -> Drawing:
    """The members' chords, once the joints have moved by `motion`."""
    scene, movements = _chords_moved(structure, motion, PLAIN)
    return scene.canvas.finish("The sway", f"The joints sway. {movements}", scene.middle)


def _chords_moved(
    structure: Structure, motion: Mapping[str, Triple], style: Style
) -> tuple[Scene, str]:
    scene = Scene(structure, replace(style, properties=False))
    moves = {node: on_page(*motion.get(node, (0.0, 0.0, 0.0))[:2]) for node in scene.sites}
    paths = {}
    for member in scene.members:
        first, second = (scene.sites[node].point for node in member.ends)
        turn = (moves[member.second] - moves[member.first]) / (second - first)
        paths[member.name] = [
            (point, moves[member.first] + turn * (point - first)) for point in scene.trace(member)
        ]
    _draw(scene, paths)
    return scene, " ".join(_movements(moves, max(map(abs, moves.values()))))


def _bent(scene: Scene, response: Response, member: Member) -> Path:
    if member.kind == "bar":
        ends = ((scene.sites[node].point, response.displacement(node)) for node in member.ends)
        return [(point, on_page(ux, uy)) for point, (ux, uy, _) in ends]
    steps = max(4, min(44, round(member.axis.length * scene.scale / 9)))
    return [
        (scene.point(member, s), on_page(*response.deflection(member.name, s)[:2]))
        for s in scene.positions(member, scene.spans[member.name], steps)
    ]


def _draw(scene: Scene, paths: Mapping[str, Path]) -> float:
    """Returns the factor from a movement to its length on the page."""
    most = max(abs(move) for path in paths.values() for _, move in path)
    shortest = sorted(m.axis.chord for m in scene.members)[len(scene.members) // 2] * scene.scale
    share = 0.2 if any(member.kind == "beam" for member in scene.members) else 0.13
    reach = REACH if scene.is_flat else min(REACH, share * shortest)
    rises = [abs(member.axis.rise) for member in scene.members if member.axis.curved]
    if rises:
        reach = min(reach, max(0.3 * max(rises) * scene.scale, 12.0))  # an arch stays an arch
    size = reach / most if most > 1e-14 * scene.structure.size else 0.0
    draw_members(scene, pen=pens.GHOST)
    for node, support in scene.structure.supports.items():
        # A roller rolls and a support settles, but a spring's ground stays where it is.
        if node in scene.sites and not any(0 < k < FIXED for k in support.stiffness[:2]):
            member = scene.meeting[node][0][0]
            scene.sites[node].point += size * paths[member.name][-member.ends.index(node)][1]
    draw_supports(scene)
    for member in scene.members:
        moved = [point + size * move for point, move in paths[member.name]]
        scene.canvas.line(moved, _BAR if member.kind == "bar" else _BEAM)
        for node, end in zip(member.ends, (moved[0], moved[-1]), strict=True):
            beams = [other for other, _ in scene.meeting[node] if not is_hinged(other, node)]
            if is_hinged(member, node) and len(beams) <= 1:
                symbols.hinge(scene.canvas, end, 3.0)
    name_nodes(scene, dots=False)
    return size


def _main(move: complex) -> complex:
    """A direction without a component too small to see."""
    x, y = (part if abs(part) > 0.15 * abs(move) else 0.0 for part in (move.real, move.imag))
    return unit(complex(x, y))


def _movements(moves: Mapping[str, complex], most: float) -> list[str]:
    by_way: dict[str, list[str]] = {}
    for node, move in moves.items():
        if abs(move) > 0.01 * most:
            by_way.setdefault(way(_main(move)), []).append(node)
    return [
        f"{listing(nodes)} {'moves' if len(nodes) == 1 else 'move'} {direction}."
        for direction, nodes in by_way.items()
    ]

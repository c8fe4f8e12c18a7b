"""A release within a member: its symbol, and the pair of actions that stand in for it."""

from collections.abc import Mapping
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.lettering import Text
from generator.figures.placing import around, beyond
from generator.figures.plane import left_of, unit
from generator.figures.scene import Scene
from generator.wording import node_at
from solvers.model import Member

PEN = pens.Pen(pens.RED, 1.7, pens.Layer.JOINT)


def half_gap(scene: Scene, member: Member, kinds: set[str]) -> float:
    if member.kind == "bar":
        return min(27.0 / scene.scale, 0.3 * member.axis.span)
    return 0.0 if kinds == {"M"} else 5.0 / scene.scale


def cut_position(scene: Scene, name: str, at: float, kinds: set[str]) -> float:
    """Where the release is drawn: a bar's where it has room, a beam's clear of its joint."""
    member = scene.structure.members[name]
    span = member.axis.span
    if member.kind == "bar":
        places = (share * span for share in (0.5, 0.27, 0.73))
        return next((s for s in places if not scene.is_crossed(member, s)), span / 2)
    node = node_at(member, at)
    if node and kinds == {"M"}:
        support = scene.structure.supports.get(node)
        beams = [other for other, _ in scene.meeting[node] if other.kind == "beam"]
        if len(beams) <= 2 and not (support and support.stiffness[2]):
            return at
    inset = min((21.0 if kinds == {"M"} else 36.0) / scene.scale, span / 2)
    return min(max(at, inset), span - inset)


def draw_release(scene: Scene, member: Member, s: float, labels: Mapping[str, Text]) -> None:
    at, along = scene.point(member, s), scene.tangent(member, s)
    side = scene.outward(at, along)
    if member.kind == "bar":
        half = half_gap(scene, member, set()) * scene.scale
        _cut_bar(scene, at, along * half, side, labels.get("N", ()))
        return
    node = node_at(member, s)
    _draw_device(scene, at, along, set(labels), is_joint=bool(node))
    if scene.canvas.obstacles.covers(at + 9 * side):
        side = -side
    if labels.get("M"):
        back, on = -along, along
        beams = [
            d
            for other, d in scene.meeting[node or ""]
            if other.kind == "beam" and other is not member
        ]
        if beams:
            back, on = (beams[0], on) if node == member.first else (back, beams[0])
        _moment_pair(
            scene,
            at,
            (back, on),
            side,
            labels["M"],
            27.0 if "V" in labels else 20.0 if node else 13.0,
        )
    if labels.get("V"):
        _shear_pair(scene, at, along, side, labels["V"])
    if labels.get("N"):
        _axial_pair(scene, at, along, side, labels["N"], 34.0 if len(labels) > 1 else 5.0)


def _cut_bar(scene: Scene, at: complex, half: complex, side: complex, label: Text) -> None:
    """Tension pulls each cut end toward the other."""
    for end in (half, -half):
        scene.canvas.line([at + end + 4 * side, at + end - 4 * side], pens.OUTLINE)
        if label:
            symbols.arrow(scene.canvas, at + end, at + 2.5 * unit(end), pens.FOUND)
    spots = (around(at + share * half, (side, -side), (6.0,)) for share in (0, 0.6, -0.6, 1, -1))
    scene.canvas.label(label, chain(*spots), pens.RED, rank=0)


def _draw_device(
    scene: Scene, at: complex, along: complex, kinds: set[str], is_joint: bool
) -> None:
    """A hinge for M, a sleeve for N, a pair of plates for V; for all three, a clean cut."""
    canvas, across = scene.canvas, left_of(along)
    if kinds == {"M"}:
        if not is_joint:
            symbols.hinge(canvas, at)
        return
    if kinds == {"N", "V", "M"}:
        return
    if "N" in kinds:
        for offset in (5 * across, -5 * across):
            canvas.line([at + offset - 12 * along, at + offset + 12 * along], pens.OUTLINE)
    if "V" in kinds:
        for offset in (3.5 * along, -3.5 * along):
            canvas.line([at + offset - 10 * across, at + offset + 10 * across], pens.BAR)
    if "M" in kinds:
        symbols.hinge(canvas, at - 9 * along, 3.0)


def _moment_pair(
    scene: Scene,
    at: complex,
    members: tuple[complex, complex],
    side: complex,
    label: Text,
    radius: float,
) -> None:
    """A positive M turns the part before the cut counter-clockwise, and the other clockwise."""
    corner = abs(sum(members)) > 0.8
    for leaving, counter_clockwise in zip(members, (True, False), strict=True):
        reach, sweep = (radius + 6, 1.25) if corner else (radius, 1.9)
        symbols.turning_arrow(scene.canvas, at, leaving, counter_clockwise, PEN, reach, sweep)
    back, on = members
    sides = [unit(side + on), unit(side + back), side, -side, unit(on - side), unit(back - side)]
    # The shear's label stands on `side`, so the moment's then keeps to the other.
    sides = [side, *sides] if radius < 25 else sides[4:]
    scene.canvas.label(
        label, around(at, sides, (radius - 2, radius + 3, radius + 10, radius + 16)), pens.RED
    )


def _shear_pair(scene: Scene, at: complex, along: complex, side: complex, label: Text) -> None:
    """A positive V pushes the part before the cut toward its right-hand face."""
    across = left_of(along)
    for sign in (-1, 1):
        middle = at + sign * 10 * along
        symbols.arrow(scene.canvas, middle - sign * 21 * across, middle + sign * 21 * across, PEN)
    spots = chain(around(at + 21 * side, (side,)), beyond(at - 21 * side, -side))
    scene.canvas.label(label, spots, pens.RED, rank=0)


def _axial_pair(
    scene: Scene, at: complex, along: complex, side: complex, label: Text, clear: float
) -> None:
    offset = at + 11 * side
    for sign in (-1, 1):
        tip = offset + sign * clear * along
        symbols.arrow(scene.canvas, tip + sign * 27 * along, tip, PEN)
    anchors = [offset - (clear + 20) * along, offset + (clear + 20) * along]
    spots = [around(anchor, (side,), (4.0, 9.0)) for anchor in [offset] * (clear < 9) + anchors]
    scene.canvas.label(label, chain(*spots), pens.RED, rank=0)

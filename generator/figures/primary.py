"""The primary structure, with each redundant in its positive sense.

Nothing is solved here, so a choice that leaves a mechanism looks like any other.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.description import describe_loads
from generator.figures.drawing import Drawing
from generator.figures.forces import draw_couple, draw_force
from generator.figures.lettering import Text, plain, prose, subscripted
from generator.figures.loads import draw_loads
from generator.figures.measurements import draw_dimensions
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes
from generator.figures.placing import around, beyond
from generator.figures.plane import left_of, unit
from generator.figures.scene import Scene, Site, Span
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports, own_axes
from generator.wording import listing, node_at, section_place
from solvers.asks import Force, Reaction, SectionForce
from solvers.model import FIXED, FREE, Member, Settlement, Structure

PEN = pens.Pen(pens.RED, 1.7, pens.Layer.JOINT)


def primary_figure(
    structure: Structure,
    redundants: Sequence[Force],
    loaded: bool = True,
    unit: int | None = None,
    style: Style = PLAIN,
    arrows: bool = True,
) -> Drawing:
    """With `unit`, counted from 1, that redundant alone acts. Without `arrows`, none does."""
    labels = [_label(index, unit) if arrows else () for index in range(1, len(redundants) + 1)]
    style = replace(style, loads=style.loads and loaded and unit is None)
    scene = Scene(_released(structure, redundants), style, room=70.0)
    cuts: defaultdict[tuple[str, float], dict[str, Text]] = defaultdict(dict)
    for force, label in zip(redundants, labels, strict=True):
        if isinstance(force, SectionForce) and not _frees_a_wall(structure, force):
            cuts[force.member, force.at][force.kind] = label
    places = {key: _cut_position(scene, *key, set(kinds)) for key, kinds in cuts.items()}
    gaps: defaultdict[str, list[Span]] = defaultdict(list)
    for (name, at), s in places.items():
        if half := _half_gap(scene, structure.members[name], set(cuts[name, at])):
            gaps[name].append((s - half, s + half))
    draw_members(scene, gaps)
    nodes = (scene.node_at(structure.members[name], s) for (name, _), s in places.items())
    draw_hinges(scene, pinned=set(filter(None, nodes)))
    freed = {(f.node, f.component) for f in redundants if isinstance(f, Reaction)}
    springs = draw_supports(scene, loose=freed)
    draw_loads(scene)
    for (name, at), s in places.items():
        _draw_release(scene, structure.members[name], s, cuts[name, at])
    for force, label in zip(redundants, labels, strict=True):
        if isinstance(force, Reaction) and label:
            _draw_reaction(scene, force, label, springs.get((force.node, force.component)))
        elif (
            isinstance(force, SectionForce) and label and (node := _frees_a_wall(structure, force))
        ):
            is_second = node == structure.members[force.member].second
            draw_couple(scene, scene.sites[node], is_second, label, pens.FOUND)
    draw_marks(scene)
    name_nodes(scene)
    if style.coordinates:
        draw_dimensions(scene)
    words = _describe(structure, redundants, labels, describe_loads(scene) if style.loads else "")
    return scene.canvas.finish("The primary structure", words, scene.middle)


def _label(index: int, only: int | None) -> Text:
    if only is None:
        return subscripted("X", str(index))
    return subscripted("X", str(index)) + prose(" = 1") if index == only else ()


def _frees_a_wall(structure: Structure, force: SectionForce) -> str | None:
    """The fixed support that this release turns into a pin, if it is the moment there."""
    node = node_at(structure.members[force.member], force.at)
    if force.kind != "M" or not node or node not in structure.supports:
        return None
    beams = [member for member in structure.members_at(node) if member.kind == "beam"]
    return node if len(beams) == 1 and structure.supports[node].stiffness[2] == FIXED else None


def _released(structure: Structure, redundants: Sequence[Force]) -> Structure:
    """Without the released restraints, or their settlements. A spring stays, off its ground."""
    supports, loads = dict(structure.supports), list(structure.loads)
    for force in redundants:
        if isinstance(force, SectionForce) and (node := _frees_a_wall(structure, force)):
            supports[node] = replace(
                supports[node], stiffness=(*supports[node].stiffness[:2], FREE)
            )
        if not isinstance(force, Reaction) or force.node not in supports:
            continue
        x, y, rz = (
            FREE if index == force.component and stiffness == FIXED else stiffness
            for index, stiffness in enumerate(supports[force.node].stiffness)
        )
        supports[force.node] = replace(supports[force.node], stiffness=(x, y, rz))
        for index, load in enumerate(loads):
            if isinstance(load, Settlement) and load.node == force.node:
                moves = [load.x, load.y, load.rz]
                moves[force.component] = 0.0
                loads[index] = Settlement(load.node, *moves)
    return replace(structure, supports=supports, loads=tuple(loads))


def _draw_reaction(scene: Scene, force: Reaction, label: Text, spring: complex | None) -> None:
    site, support = scene.sites[force.node], scene.structure.supports.get(force.node)
    if force.kind == "Rm":
        draw_couple(scene, site, True, label, pens.FOUND)
        return
    direction = own_axes(support)[force.component] if support else (1, -1j)[force.component]
    if spring:
        site = Site(site.point + symbols.SPRING_LENGTH * spring, [-spring])
    draw_force(scene, site, direction, label, pens.FOUND, spring)


def _half_gap(scene: Scene, member: Member, kinds: set[str]) -> float:
    if member.kind == "bar":
        return min(27.0 / scene.scale, 0.3 * member.axis.span)
    return 0.0 if kinds == {"M"} else 5.0 / scene.scale


def _cut_position(scene: Scene, name: str, at: float, kinds: set[str]) -> float:
    """Where the release is drawn: a bar's where it has room, a beam's clear of its joint."""
    member = scene.structure.members[name]
    span = member.axis.span
    if member.kind == "bar":
        places = (share * span for share in (0.5, 0.27, 0.73))
        return next((s for s in places if not scene.is_crossed(member, s)), span / 2)
    node = scene.node_at(member, at)
    if node and kinds == {"M"}:
        support = scene.structure.supports.get(node)
        beams = [other for other, _ in scene.meeting[node] if other.kind == "beam"]
        if len(beams) <= 2 and not (support and support.stiffness[2]):
            return at
    inset = min((21.0 if kinds == {"M"} else 36.0) / scene.scale, span / 2)
    return min(max(at, inset), span - inset)


def _draw_release(scene: Scene, member: Member, s: float, labels: Mapping[str, Text]) -> None:
    at, along = scene.point(member, s), scene.tangent(member, s)
    side = scene.outward(at, along)
    if member.kind == "bar":
        half = _half_gap(scene, member, set()) * scene.scale
        _cut_bar(scene, at, along * half, side, labels.get("N", ()))
        return
    node = scene.node_at(member, s)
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
    sides = (unit(side + on), unit(side + back), side, -side, unit(on - side), unit(back - side))
    # The shear's label stands on `side`, so the moment's then keeps to the other.
    sides = (side, *sides) if radius < 25 else sides[4:]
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


def _describe(
    structure: Structure, redundants: Sequence[Force], labels: Sequence[Text], loads: str
) -> str:
    releases, arrows = [], []
    for force, label in zip(redundants, labels, strict=True):
        what, sense = _words(structure, force)
        releases.append(what)
        if label:
            arrows.append(f"{plain(label)} stands for {what}, {sense}.")
    opening = f"The primary structure, released from {listing(releases) or 'nothing'}."
    return " ".join(filter(None, [opening, *arrows, loads]))


def _words(structure: Structure, force: Force) -> tuple[str, str]:
    if isinstance(force, Reaction):
        what = ("horizontal reaction", "vertical reaction", "reaction moment")[force.component]
        sense = ("to the right", "upward", "counter-clockwise")[force.component]
        support = structure.supports.get(force.node)
        if support and support.angle and force.kind != "Rm":
            what, sense = "inclined reaction", f"along the support's own {force.kind[1]} axis"
        return f"the {what} at {force.node}", sense
    member = structure.members[force.member]
    if member.kind == "bar":
        return f"the force in {member.name}", "in tension"
    senses = (
        "in tension",
        "turning the piece on which it acts clockwise",
        f"stretching the right-hand face, looking from {member.first} to {member.second}",
    )
    what = ("axial force", "shear", "moment")[force.component]
    return f"the {what} {section_place(force, structure)}", senses[force.component]

"""The primary structure, with each redundant in its positive sense.

Nothing is solved here, so a choice that leaves a mechanism looks like any other.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.figures import pens, symbols
from generator.figures.drawing import Drawing
from generator.figures.forces import draw_couple, draw_force
from generator.figures.lettering import Text, plain, prose, subscripted
from generator.figures.load_description import describe_loads
from generator.figures.loads import draw_loads
from generator.figures.measurements import draw_dimensions
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes
from generator.figures.releases import cut_position, draw_release, half_gap
from generator.figures.scene import Scene, Site, Span
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports, own_axes
from generator.wording import is_straight_beam, listing, node_at, section_place
from solvers.asks import Force, Reaction, SectionForce
from solvers.model import (
    FIXED,
    FREE,
    DistributedLoad,
    Load,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Support,
)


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
    scene = Scene(released_supports(structure, redundants), style, room=70.0)
    cuts: defaultdict[tuple[str, float], dict[str, Text]] = defaultdict(dict)
    for force, label in zip(redundants, labels, strict=True):
        if isinstance(force, SectionForce) and not _frees_a_wall(structure, force):
            cuts[force.member, force.at][force.kind] = label
    places = {key: cut_position(scene, *key, set(kinds)) for key, kinds in cuts.items()}
    gaps: defaultdict[str, list[Span]] = defaultdict(list)
    for (name, at), s in places.items():
        if half := half_gap(scene, structure.members[name], set(cuts[name, at])):
            gaps[name].append((s - half, s + half))
    draw_members(scene, gaps)
    nodes = (scene.node_at(structure.members[name], s) for (name, _), s in places.items())
    draw_hinges(scene, pinned=set(filter(None, nodes)))
    freed = {(f.node, f.component) for f in redundants if isinstance(f, Reaction)}
    springs = draw_supports(scene, loose=freed)
    draw_loads(scene)
    for (name, at), s in places.items():
        draw_release(scene, structure.members[name], s, cuts[name, at])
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


def released_supports(structure: Structure, redundants: Sequence[Force]) -> Structure:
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
    for node in _idle_rollers(structure, supports):
        supports[node] = replace(supports[node], stiffness=(FREE, FREE, FREE))
    return replace(structure, supports=supports, loads=tuple(loads))


def _idle_rollers(structure: Structure, left: Mapping[str, Support]) -> list[str]:
    """Fixed ends of a beam that now hold it only along its length, where nothing acts that way."""
    holding = [node for node, support in left.items() if support.stiffness[0] == FIXED]
    rollers = [
        node
        for node in holding
        if left[node].stiffness[1:] == (FREE, FREE) != structure.supports[node].stiffness[1:]
    ]
    if not rollers or len(rollers) == len(holding) or not is_straight_beam(structure):
        return []
    is_level = not any(support.angle for support in left.values())
    only_beams = all(member.kind == "beam" for member in structure.members.values())
    return rollers if is_level and only_beams and all(map(_is_across, structure.loads)) else []


def _is_across(load: Load) -> bool:
    match load:
        case NodeLoad() | PointLoad():
            return not load.fx
        case DistributedLoad():
            return load.direction != "x"
    return isinstance(load, Settlement) and not load.x


def _draw_reaction(scene: Scene, force: Reaction, label: Text, spring: complex | None) -> None:
    site, support = scene.sites[force.node], scene.structure.supports.get(force.node)
    if force.kind == "Rm":
        draw_couple(scene, site, True, label, pens.FOUND)
        return
    direction = own_axes(support)[force.component] if support else (1, -1j)[force.component]
    if spring:
        site = Site(site.point + symbols.SPRING_LENGTH * spring, [-spring])
    draw_force(scene, site, direction, label, pens.FOUND, spring)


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
        "turning a piece of the member clockwise",
        f"stretching the right-hand face, looking from {member.first} to {member.second}",
    )
    what = ("axial force", "shear", "moment")[force.component]
    return f"the {what} {section_place(force, structure)}", senses[force.component]

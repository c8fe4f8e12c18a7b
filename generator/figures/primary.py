"""The primary structure, with each redundant in its positive sense.

Nothing is solved here, so a choice that leaves a mechanism looks like any other.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from generator.figures import pens, symbols
from generator.figures.drawing import Drawing
from generator.figures.forces import draw_couple, draw_force
from generator.figures.freed_supports import freed_wall, released_supports
from generator.figures.lettering import Text, plain, prose, subscripted
from generator.figures.load_description import describe_loads
from generator.figures.loads import draw_loads
from generator.figures.measurements import draw_dimensions
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes
from generator.figures.releases import cut_position, draw_release, half_gap
from generator.figures.scene import Scene, Site, Span
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports, own_axes
from generator.wording import describe_redundant, listing, node_at
from solvers.asks import Force, Reaction, SectionForce
from solvers.model import (
    Structure,
)


def primary_figure(
    structure: Structure,
    redundants: Sequence[Force],
    loaded: bool = True,
    unit: int | None = None,
    style: Style = PLAIN,
) -> Drawing:
    """With `unit`, counted from 1, that redundant alone acts."""
    labels = [_label(index, unit) for index in range(1, len(redundants) + 1)]
    style = replace(style, loads=style.loads and loaded and unit is None)
    scene = Scene(released_supports(structure, redundants), style, room=70.0)
    cuts: defaultdict[tuple[str, float], dict[str, Text]] = defaultdict(dict)
    for force, label in zip(redundants, labels, strict=True):
        if isinstance(force, SectionForce) and not freed_wall(structure, force):
            cuts[force.member, force.at][force.kind] = label
    places = {key: cut_position(scene, *key, set(kinds)) for key, kinds in cuts.items()}
    gaps: defaultdict[str, list[Span]] = defaultdict(list)
    for (name, at), s in places.items():
        if half := half_gap(scene, structure.members[name], set(cuts[name, at])):
            gaps[name].append((s - half, s + half))
    draw_members(scene, gaps)
    nodes = (node_at(structure.members[name], s) for (name, _), s in places.items())
    draw_hinges(scene, pinned=set(filter(None, nodes)))
    freed = {(f.node, f.component) for f in redundants if isinstance(f, Reaction)}
    springs = draw_supports(scene, loose=freed)
    draw_loads(scene)
    for (name, at), s in places.items():
        draw_release(scene, structure.members[name], s, cuts[name, at])
    for force, label in zip(redundants, labels, strict=True):
        if isinstance(force, Reaction) and label:
            _draw_reaction(scene, force, label, springs.get((force.node, force.component)))
        elif isinstance(force, SectionForce) and label and (node := freed_wall(structure, force)):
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


def _draw_reaction(scene: Scene, force: Reaction, label: Text, spring: complex | None) -> None:
    site = scene.sites[force.node]
    if force.kind == "Rm":
        draw_couple(scene, site, True, label, pens.FOUND)
        return
    direction = own_axes(scene.structure.supports[force.node])[force.component]
    if spring:
        site = Site(site.point + symbols.SPRING_LENGTH * spring, [-spring])
    draw_force(scene, site, direction, label, pens.FOUND, spring)


def _describe(
    structure: Structure, redundants: Sequence[Force], labels: Sequence[Text], loads: str
) -> str:
    releases, arrows = [], []
    for force, label in zip(redundants, labels, strict=True):
        words = describe_redundant(force, structure)
        releases.append(words.phrase)
        if label:
            arrows.append(f"{plain(label)} stands for {words.phrase}, {words.positive}.")
    opening = f"The primary structure, released from {listing(releases) or 'nothing'}."
    return " ".join(filter(None, [opening, *arrows, loads]))

"""Free bodies: the whole structure, some of its members, a joint, or one side of a section."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Literal

from generator.figures import pens
from generator.figures.dimensions import Station, chain, dimension
from generator.figures.drawing import Drawing
from generator.figures.fitting import fitted
from generator.figures.found import FoundForces
from generator.figures.lettering import name
from generator.figures.load_description import describe_loads
from generator.figures.loads import draw_loads
from generator.figures.measurements import draw_dimensions
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes, spots_at
from generator.figures.plane import DOWN, RIGHT, left_of, on_page
from generator.figures.scene import Scene, Site, Span
from generator.figures.slopes import mark_slope, slope_of
from generator.figures.style import PLAIN, Style
from generator.wording import listing, node_at
from solvers.model import DistributedLoad, Load, Member, NodeLoad, PointLoad, Structure
from solvers.response import Response

STUB = 22.0  # of a cut bar
JOINT_ARM = 58.0


def free_body_figure(
    response: Response,
    members: Collection[str] | None = None,
    unknown: bool = False,
    style: Style = PLAIN,
) -> Drawing:
    """The whole structure, or these members with what the rest applies to them.

    With `unknown`, each force is named and drawn in its positive sense, and has no value.
    """
    structure = response.structure
    names = list(structure.members if members is None else members)
    spans = {name: (0.0, structure.members[name].axis.span) for name in names}
    body = _without_joint_loads(structure, spans)
    title = "the whole structure" if members is None else listing(names)

    def draw(scene: Scene) -> Drawing:
        found = _draw_body(scene, response, unknown, unknown)
        name_nodes(scene)
        draw_dimensions(scene)
        return _finish(scene, found, f"Free body of {title}")

    return fitted(lambda largest: Scene(body, style, spans, largest=largest), draw)


def truss_section_figure(
    response: Response, nodes: Collection[str], unknown: bool = True, style: Style = PLAIN
) -> Drawing:
    """The side of a section that holds `nodes`, with the forces in the bars that it cuts."""
    structure = response.structure
    kept = [m for m in structure.members.values() if m.first in nodes and m.second in nodes]
    if not kept:
        node = next(iter(nodes))
        cut = [member.name for member in structure.members_at(node)]
        return joint_figure(response, node, cut if unknown else (), style)
    spans = {member.name: (0.0, member.axis.span) for member in kept}
    scene = Scene(structure, style, spans, room=64.0, largest=_scale_of_whole(structure, style))
    found = _draw_body(scene, response, False, unknown, ghosts=True)
    name_nodes(scene)
    draw_dimensions(scene)
    return _finish(scene, found, f"Free body of the part that holds {listing(scene.sites)}")


def joint_figure(
    response: Response, node: str, unknown: Collection[str] = (), style: Style = PLAIN
) -> Drawing:
    """A joint, with its `unknown` members drawn in tension and the others as they act."""
    structure = response.structure
    meeting = structure.members_at(node)
    loads = [load if isinstance(load, NodeLoad) else NodeLoad(node) for load in structure.loads]
    ends = {m.name: m.axis.span * m.ends.index(node) for m in meeting}
    spans = {member: (s, s) for member, s in ends.items()}
    scene = Scene(replace(structure, loads=tuple(loads)), style, spans)
    site = scene.sites[node] = Site(scene.sites[node].point, radius=4.8)
    found = FoundForces(scene, response)
    draw_hinges(scene, pinned=[node] * all(member.kind == "bar" for member in meeting))
    for member in meeting:
        leaving = found.cut_member(member, node, member.name in unknown, JOINT_ARM)
        if 1e-6 < slope_of(leaving) < 90 - 1e-6 and style.dimensions:
            mark_slope(scene.canvas, site.point + (JOINT_ARM - 30) * leaving, leaving)
    draw_loads(scene, movements=False)
    found.reaction(node, unknown=False)
    scene.canvas.label(name(node), spots_at(scene, site), rank=0)
    return _finish(scene, found, f"Free body of joint {node}", centred=False)


def section_figure(
    response: Response,
    member: str,
    at: float,
    keep: Literal["first", "second"] = "first",
    unknown: bool = True,
    distance: str = "",
    style: Style = PLAIN,
    before: bool | None = None,
    members: Collection[str] | None = None,
) -> Drawing:
    """The side of a cut that holds the member's `keep` end, with N, V and M on its face.

    `distance` labels the length that is kept, where the cut stands for any section. A force right
    at the cut is left out, unless `before` puts the cut on its other side. `members` are the whole
    members to keep, where the body stops short of all that hangs on that side.
    """
    structure, cut = response.structure, response.structure.members[member]
    first, span = keep == "first", cut.axis.span
    before = first if before is None else before
    kept = _side(structure, cut, first) if members is None else members
    spans = {name: (0.0, structure.members[name].axis.span) for name in kept}
    # The face is drawn a little inside the member, so that it never coincides with a joint.
    stub = min(STUB / _scale_of_whole(structure, style), span / 3)
    drawn = (
        min(max(at, stub), span * (1 - 1e-8)) if first else max(min(at, span - stub), span * 1e-8)
    )
    spans[member] = (0.0, drawn) if first else (drawn, span)
    loads = tuple(
        _kept(load, at, before, first) if getattr(load, "member", None) == member else load
        for load in _without_joint_loads(structure, spans).loads
    )
    style = replace(
        style,
        dimensions=style.dimensions and not distance and abs(drawn - at) < 1e-6 * span,
    )
    body, largest = replace(structure, loads=loads), 1.3 * _scale_of_whole(structure, style)
    title = f"Free body on {cut.first if first else cut.second}'s side of a cut through {member}"

    def draw(scene: Scene) -> Drawing:
        found = _draw_body(scene, response, False, False)
        forces = response.section(member, at, before)
        found.section(scene.site(cut, drawn), scene.tangent(cut, drawn), first, forces, unknown)
        name_nodes(scene)
        if (end := node_at(cut, at)) and end not in scene.sites:
            scene.canvas.label(name(end), spots_at(scene, scene.site(cut, drawn)), rank=0)
        if distance:
            _draw_distance(scene, cut, spans[member], distance)
        draw_dimensions(scene)
        return _finish(scene, found, title, centred=False)

    return fitted(lambda most: Scene(body, style, spans, largest=min(most, largest)), draw)


def _kept(load: Load, at: float, before: bool, first: bool) -> Load:
    """A load on the cut member, made nothing if it lies wholly beyond the cut."""
    if isinstance(load, PointLoad) and (load.at < at or (load.at == at and not before)) != first:
        return replace(load, fx=0.0, fy=0.0, m=0.0)
    if isinstance(load, DistributedLoad) and (load.start >= at if first else load.end <= at):
        return replace(load, w_start=0.0, w_end=0.0)
    return load


def _scale_of_whole(structure: Structure, style: Style) -> float:
    return Scene(structure, style, room=64.0).scale


def _side(structure: Structure, cut: Member, first: bool) -> list[str]:
    """The members that hang together with one end of a cut member; none, round a closed ring."""
    start, other = cut.ends if first else cut.ends[::-1]
    for kinds in (("beam", "bar"), ("beam",)):
        reached, waiting = {start}, [start]
        while waiting:
            for member in structure.members_at(waiting.pop()):
                if member is not cut and member.kind in kinds:
                    waiting += [node for node in member.ends if node not in reached]
                    reached.update(member.ends)
        if other not in reached:
            return [m.name for m in structure.members.values() if reached.issuperset(m.ends)]
    return []


def _is_parted(structure: Structure, spans: Mapping[str, Span], node: str) -> bool:
    """Whether a beam that is left out meets the body here, so that the joint is left out too."""
    return any(m.kind == "beam" and m.name not in spans for m in structure.members_at(node))


def _without_joint_loads(structure: Structure, spans: Mapping[str, Span]) -> Structure:
    loads = tuple(
        NodeLoad(load.node)
        if isinstance(load, NodeLoad) and _is_parted(structure, spans, load.node)
        else load
        for load in structure.loads
    )
    return replace(structure, loads=loads)


def _draw_body(
    scene: Scene, response: Response, unknown: bool, unknown_bars: bool, ghosts: bool = False
) -> FoundForces:
    structure, found = scene.structure, FoundForces(scene, response)
    draw_members(scene)
    draw_hinges(scene, supported=False)
    parted = [node for node in scene.sites if _is_parted(structure, scene.spans, node)]
    whole = [node for node in scene.sites if node not in parted]
    for node in whole:
        for member in structure.members_at(node):
            if member.name not in scene.spans:
                reach = member.axis.chord * scene.scale
                found.cut_member(
                    member, node, unknown_bars, min(STUB, 0.15 * reach) if ghosts else 0
                )
    draw_loads(scene, movements=False)
    for node in whole:
        found.reaction(node, unknown)
    for node in parted:
        found.from_the_rest(node, unknown)
    draw_marks(scene)
    return found


def _draw_distance(scene: Scene, member: Member, span: Span, label: str) -> None:
    a, b = (scene.point(member, s) for s in span)
    dx, dy = member.axis.direction
    if member.axis.curved or min(abs(dx), abs(dy)) < 1e-9:
        side = DOWN if member.axis.curved or abs(dx) > abs(dy) else RIGHT
        chain(scene.canvas, [Station(0.0, a), Station(1.0, b)], side, lambda _: label)
    else:
        side = left_of(on_page(dx, dy))
        offset = 30 * (side if side.imag > 0 else -side)
        for end in (a, b):
            scene.canvas.line([end + 0.2 * offset, end + 1.15 * offset], pens.EXTENSION)
        dimension(scene.canvas, a + offset, b + offset, label, offset / 30)


def _finish(scene: Scene, found: FoundForces, title: str, centred: bool = True) -> Drawing:
    acting = f"Acting on it: {'; '.join(found.phrases)}." if found.phrases else ""
    words = " ".join(filter(None, [f"{title}.", acting, describe_loads(scene)]))
    return scene.canvas.finish(title, words, scene.middle if centred else None)

"""A problem's figure in words, complete enough to solve it from."""

from collections.abc import Iterator

from generator.figures.amounts import Amounts, given_text
from generator.figures.givens import Properties, givens_sentence
from generator.figures.lettering import plain
from generator.figures.load_description import describe_loads, position
from generator.figures.members import is_hinged
from generator.figures.scene import Scene
from generator.wording import listing, member_text, node_at
from solvers.model import (
    FIXED,
    RIGID,
    Member,
    Structure,
    Support,
)

_RIGID_SUPPORTS = {
    (True, True, True): "a fixed support",
    (True, True, False): "a pin",
    (False, True, False): "a roller that holds it {y}",
    (True, False, False): "a roller that holds it {x}",
    (False, True, True): "a sliding clamp that holds it {y} and against turning",
    (True, False, True): "a sliding clamp that holds it {x} and against turning",
    (False, False, True): "a clamp that only stops it turning",
}


def kind_of(structure: Structure) -> str:
    members = structure.members.values()
    beams = [member for member in members if member.kind == "beam"]
    if not beams:
        return "truss"
    if any(member.axis.curved for member in beams):
        return "arch"
    return "beam" if all(abs(member.axis.direction[1]) < 1e-9 for member in beams) else "frame"


def describe_problem(scene: Scene) -> str:
    return " ".join(
        filter(None, [*_geometry(scene), *_supports(scene), describe_loads(scene), *_marks(scene)])
    )


def _geometry(scene: Scene) -> Iterator[str]:
    structure, amounts = scene.structure, scene.amounts
    kind = kind_of(structure)
    opening = f"{'An' if kind == 'arch' else 'A'} {kind}"
    if not scene.style.dimensions:
        # Its shape may still be the question, so the proportions are given.
        size = max(scene.body.width, scene.body.height) / 100
        places = [
            f"{node} ({site.point.real / size:.0f}, {-site.point.imag / size + 0.0:.0f})"
            for node, site in scene.sites.items()
        ]
        yield f"{opening} without dimensions. In proportion, with x to the right and y up, its"
        yield f"points are {listing(places)}."
    else:
        places = [
            f"{node} ({', '.join(_coordinate(value, amounts) for value in structure.nodes[node])})"
            for node in structure.nodes
            if node in scene.sites
        ]
        yield f"{opening}. With x to the right and y up, its points are {listing(places)}."
    for sort, one, several in (("beam", "Member", "Members"), ("bar", "Bar", "Bars")):
        names = [_member_name(m) for m in scene.members if m.kind == sort]
        if names:
            role = {"beam": "rigidly joined unless a hinge is named", "bar": "pinned at both ends"}
            joined = f", {role[sort]}" if len(names) > 1 or sort == "bar" else ""
            yield f"{one if len(names) == 1 else several}{joined}: {listing(names)}."
    yield from filter(None, (_curve(member, amounts) for member in scene.members))
    yield from _hinges(scene)
    yield from (f"{m.name} is rigid." for m in scene.members if m.I == RIGID and m.kind == "beam")
    givens = Properties(structure, scene.style).givens(shown_too=True)
    if givens and scene.style.properties:
        yield plain(givens_sentence(givens))
    for name, label in scene.style.member_labels.items():
        yield f"{name} is labelled {plain(label)}."


def _coordinate(value: float, amounts: Amounts) -> str:
    return plain(amounts.signed(value, "length")) if abs(value) > 1e-12 else "0"


def _member_name(member: Member) -> str:
    if member.name in (member.first + member.second, member.second + member.first):
        return member.name
    return f"{member.name} (from {member.first} to {member.second})"


def _curve(member: Member, amounts: Amounts) -> str:
    axis = member.axis
    if not axis.curved:
        return ""
    rise = plain(amounts.given(axis.rise, "length"))
    subject = f"The curve of {member_text(member.name)}"
    if axis.shape == "parabola":
        side = "above" if axis.rise > 0 else "below"
        return f"{subject} is a parabola with a vertical axis, {rise} {side} its chord's middle."
    side = "above" if axis.rise * axis.direction[0] > 0 else "below"
    return f"{subject} is a circular arc that stands {rise} {side} its chord, square to it."


def _hinges(scene: Scene) -> Iterator[str]:
    for node, meeting in scene.meeting.items():
        beams = [member for member, _ in meeting if member.kind == "beam"]
        hinged = [member.name for member in beams if is_hinged(member, node)]
        if hinged and len(beams) > 1 and len(beams) - len(hinged) <= 1:
            yield f"There is a hinge at {node}."
        elif hinged:
            yield f"{listing(hinged)} {'is' if len(hinged) == 1 else 'are'} hinged at {node}."


def _axes(support: Support) -> dict[str, str]:
    if not support.angle:
        return {"x": "horizontally", "y": "vertically"}
    angles = (given_text((support.angle + turn) % 180, "deg") for turn in (0, 90))
    x, y = (f"along a line at {angle} counter-clockwise from the horizontal" for angle in angles)
    return {"x": x, "y": y}


def _supports(scene: Scene) -> Iterator[str]:
    for node, support in scene.structure.supports.items():
        x, y, rz = (stiffness == FIXED for stiffness in support.stiffness)
        axes = _axes(support)
        parts = [_RIGID_SUPPORTS[x, y, rz].format_map(axes)] if x or y or rz else []
        for stiffness, axis in zip(support.stiffness, ("x", "y", ""), strict=True):
            if 0 < stiffness < FIXED:
                size = plain(scene.amounts.given(stiffness, "spring" if axis else "spiral"))
                acts = f"acts {axes[axis]}" if axis else "resists turning"
                parts.append(f"a spring of stiffness {size} that {acts}")
        if parts:
            yield f"{node} has {listing(parts)}."


def _marks(scene: Scene) -> Iterator[str]:
    members, style = scene.structure.members, scene.style
    for mark in style.marks:
        member = members[mark.member]
        where = position(scene, member, mark.at)
        if not style.dimensions and not node_at(member, mark.at):
            where = f"{mark.at / member.axis.span:.0%} of the way from {member.first}"
        kind = "Section" if mark.section else "Point"
        yield f"{kind} {mark.name} is on {member_text(mark.member)}, at {where}."
    for coordinate in style.coordinates:
        member = members[coordinate.member]
        origin = member.ends[coordinate.from_second]
        how = "horizontally" if member.axis.curved else f"along {member.name}"
        yield f"{plain(f'${coordinate.name}$')} is measured {how} from {origin}."
    if style.highlight:
        yield f"Highlighted: {listing(style.highlight)}."

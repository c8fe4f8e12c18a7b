"""A problem's figure in words, complete enough to solve it from."""

import math
from collections.abc import Iterator

from generator.figures.amounts import Amounts, given_text
from generator.figures.distributed import is_oblique
from generator.figures.forces import as_resultant, significant
from generator.figures.givens import Properties, givens_sentence
from generator.figures.lettering import plain
from generator.figures.loads import strain_phrases
from generator.figures.members import is_hinged
from generator.figures.moving import live_phrase
from generator.figures.scene import Scene
from generator.figures.slopes import slope_of
from generator.wording import listing
from solvers.model import (
    FIXED,
    RIGID,
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Support,
    Temperature,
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
    return " ".join([*_geometry(scene), *_supports(scene), *_loads(scene), *_marks(scene)])


def describe_loads(scene: Scene) -> str:
    return " ".join(_loads(scene))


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
    if axis.shape == "parabola":
        side = "above" if axis.rise > 0 else "below"
        return (
            f"{member.name} is a parabola with a vertical axis, {rise} {side} its chord's middle."
        )
    side = "above" if axis.rise * axis.direction[0] > 0 else "below"
    return f"{member.name} is a circular arc that stands {rise} {side} its chord, square to it."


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


def _position(scene: Scene, member: Member, s: float) -> str:
    how = " horizontally" if member.axis.curved else ""
    distance = f"{plain(scene.amounts.given(s, 'length'))}{how} from {member.first}"
    return scene.node_at(member, s) or distance


def _loads(scene: Scene) -> Iterator[str]:
    structure, amounts = scene.structure, scene.amounts
    if scene.style.loads:
        for index, load in enumerate(structure.loads):
            yield from _load(scene, load, plain(scene.style.load_labels.get(index, "")))
    if deck := structure.deck:
        reach = ", and reach the structure only at those points" if deck.indirect else ""
        yield f"Moving loads travel along {listing(deck.nodes)}{reach}."
    if (train := structure.train) and scene.style.loads:
        axles = listing(plain(amounts.given(load, "force")) for load in train.loads)
        gaps = listing(plain(amounts.given(gap, "length")) for gap in train.gaps)
        way = "it may face either way" if train.reversible else "the axles keep this order"
        apart = f", {gaps} apart; {way}" if train.gaps else ""
        yield f"From left to right, a train's axles carry {axles}{apart}."
    if structure.live and scene.style.loads:
        yield f"The live load, downward, is {plain(live_phrase(structure.live, scene))}."


def _load(scene: Scene, load: Load, label: str) -> Iterator[str]:
    members = scene.structure.members
    match load:
        case NodeLoad() if load.node in scene.sites:
            yield from _point_load(scene, load, label, f"At {load.node}")
        case PointLoad() if scene.shows(load.member, load.at):
            where = _position(scene, members[load.member], load.at)
            yield from _point_load(scene, load, label, f"On {load.member}, at {where},")
        case DistributedLoad() if load.member in scene.spans:
            yield _distributed(scene, load, label)
        case Settlement():
            yield from _settlement(scene, load, label)
        case Misfit() | Temperature():
            phrases = (
                [label] if label else strain_phrases(load, members[load.member], scene.amounts)
            )
            if phrases:
                yield f"{load.member}: {listing(map(plain, phrases))}."


def _point_load(scene: Scene, load: NodeLoad | PointLoad, label: str, where: str) -> Iterator[str]:
    fx, fy = significant(load)
    across, upright = "to the right" if fx > 0 else "to the left", "up" if fy > 0 else "down"
    parts = []
    if as_resultant(scene, fx, fy) or (label and fx and fy):
        size = label or plain(scene.amounts.given(math.hypot(fx, fy), "force"))
        angle = given_text(slope_of(complex(fx, fy)), "deg")
        parts.append(f"a force of {size}, {upright} and {across} at {angle} to the horizontal")
    else:
        for value, sense in ((fx, across), (fy, f"{upright}ward")):
            if value:
                size = label or plain(scene.amounts.given(value, "force"))
                parts.append(f"a force of {size} {sense}")
    if load.m:
        size = label if label and not parts else plain(scene.amounts.given(load.m, "moment"))
        parts.append(f"a {'counter-' if load.m > 0 else ''}clockwise couple of {size}")
    if parts:
        yield f"{where} there is {listing(parts)}."


def _distributed(scene: Scene, load: DistributedLoad, label: str) -> str:
    member = scene.structure.members[load.member]
    dx, dy = member.axis.direction
    normal = ("upward", "downward") if abs(dx) >= abs(dy) else ("to the left", "to the right")
    normal = normal if (dx if abs(dx) >= abs(dy) else dy) > 0 else normal[::-1]
    senses = {"x": ("to the right", "to the left"), "y": ("upward", "downward"), "normal": normal}
    peak = max(abs(load.w_start), abs(load.w_end))

    def intensity(w: float) -> str:
        size = label if label and abs(w) == peak else plain(scene.amounts.given(w, "intensity"))
        return f"{size} {senses[load.direction][w < 0]}" if w else "zero"

    start, end = (_position(scene, member, s) for s in (load.start, load.end))
    if load.w_start == load.w_end:
        whole = (start, end) == member.ends
        extent = "over its whole length" if whole else f"between {start} and {end}"
        text = f"a uniform load of {intensity(load.w_start)} {extent}"
    else:
        text = (
            f"a load that varies linearly from {intensity(load.w_start)} at {start} "
            f"to {intensity(load.w_end)} at {end}"
        )
    if load.direction == "normal":
        text += ", at right angles to the member"
    elif is_oblique(member, load):
        projection = f"{'horizontal' if load.direction == 'y' else 'vertical'} projection"
        text += f", per unit {projection if load.per == 'projection' else 'length of the member'}"
    return f"{load.member} carries {text}."


def _settlement(scene: Scene, load: Settlement, label: str) -> Iterator[str]:
    support, parts = scene.structure.supports[load.node], []
    for size, axis in ((load.x, (1, 0)), (load.y, (0, 1))):
        if size:
            x, y = (math.copysign(1, size) * part for part in support.to_global(*axis))
            ways = [
                ("down" if y < 0 else "up") * (abs(y) > 1e-9),
                ("to the left" if x < 0 else "to the right") * (abs(x) > 1e-9),
            ]
            slope = f" at {given_text(slope_of(complex(x, y)), 'deg')} to the horizontal"
            amount = label or plain(scene.amounts.given(size, "movement"))
            parts.append(f"moves {amount} {listing(filter(None, ways))}{slope * all(ways)}")
    if load.rz:
        amount = plain(scene.amounts.given(load.rz, "rotation"))
        parts.append(f"turns {amount} {'counter-' if load.rz > 0 else ''}clockwise")
    if parts:
        yield f"The support at {load.node} {listing(parts)}."


def _marks(scene: Scene) -> Iterator[str]:
    members, style = scene.structure.members, scene.style
    for mark in style.marks:
        where = _position(scene, members[mark.member], mark.at)
        yield f"{'Section' if mark.section else 'Point'} {mark.name} is on {mark.member}, at {where}."
    for coordinate in style.coordinates:
        member = members[coordinate.member]
        origin = member.ends[coordinate.from_second]
        how = "horizontally" if member.axis.curved else f"along {member.name}"
        yield f"{plain(f'${coordinate.name}$')} is measured {how} from {origin}."
    if style.highlight:
        yield f"Highlighted: {listing(style.highlight)}."

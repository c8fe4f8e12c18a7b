"""The loads on a structure, in words."""

import math
from collections.abc import Iterator

from generator.figures.amounts import given_text
from generator.figures.forces import as_resultant, significant
from generator.figures.lettering import plain
from generator.figures.load_blocks import is_oblique
from generator.figures.loads import strain_phrases
from generator.figures.moving import live_phrase
from generator.figures.plane import way
from generator.figures.scene import Scene
from generator.figures.slopes import slope_of
from generator.figures.supports import own_axes
from generator.wording import listing, member_text, node_at
from solvers.model import (
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Settlement,
    Temperature,
)


def describe_loads(scene: Scene) -> str:
    return " ".join(_loads(scene))


def position(scene: Scene, member: Member, s: float) -> str:
    how = " horizontally" if member.axis.curved else ""
    distance = f"{plain(scene.amounts.given(s, 'length'))}{how} from {member.first}"
    return node_at(member, s) or distance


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
            where = position(scene, members[load.member], load.at)
            yield from _point_load(
                scene, load, label, f"On {member_text(load.member)}, at {where},"
            )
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
    subject = member_text(member.name).replace("the ", "The ", 1)
    dx, dy = member.axis.direction
    normal = ("upward", "downward") if abs(dx) >= abs(dy) else ("to the left", "to the right")
    normal = normal if (dx if abs(dx) >= abs(dy) else dy) > 0 else normal[::-1]
    senses = {"x": ("to the right", "to the left"), "y": ("upward", "downward"), "normal": normal}
    peak = max(abs(load.w_start), abs(load.w_end))

    def intensity(w: float) -> str:
        size = label if label and abs(w) == peak else plain(scene.amounts.given(w, "intensity"))
        return f"{size} {senses[load.direction][w < 0]}" if w else "zero"

    start, end = (position(scene, member, s) for s in (load.start, load.end))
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
    return f"{subject} carries {text}."


def _settlement(scene: Scene, load: Settlement, label: str) -> Iterator[str]:
    support, parts = scene.structure.supports[load.node], []
    for size, axis in zip((load.x, load.y), own_axes(support), strict=True):
        if size:
            angle = slope_of(axis)
            slope = f" at {given_text(angle, 'deg')} to the horizontal" * (1e-6 < angle < 90 - 1e-6)
            amount = label or plain(scene.amounts.given(size, "movement"))
            parts.append(f"moves {amount} {way(axis * math.copysign(1, size))}{slope}")
    if load.rz:
        amount = plain(scene.amounts.given(load.rz, "rotation"))
        parts.append(f"turns {amount} {'counter-' if load.rz > 0 else ''}clockwise")
    if parts:
        yield f"The support at {load.node} {listing(parts)}."

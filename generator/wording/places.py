"""Places on a structure, in words that a student can find in the figure."""

import math
import re
from collections.abc import Sequence
from typing import Protocol

from solvers.asks import SectionForce
from solvers.model import Member, NodeLoad, PointLoad, Structure
from solvers.quantities.numbers import format_quantity

_NEAR = 1e-9


class NamedSection(Protocol):
    """A point of a member that the figure names, though it is not a node."""

    @property
    def name(self) -> str: ...
    @property
    def member(self) -> str: ...
    @property
    def at(self) -> float: ...


Marks = Sequence[NamedSection]


def name_latex(name: str) -> str:
    """A node's or member's name, safe inside a subscript."""
    plain = re.sub(r"[^\w']|_", "", name)
    return rf"\mathrm{{{plain}}}" if _is_word(plain) else plain


def member_text(name: str) -> str:
    """`BC`, or `the tie`."""
    return f"the {name}" if _is_word(name) else name


def _is_word(name: str) -> bool:
    return len(name) > 2 and name.isalpha() and name.islower()


def length_text(value: float, structure: Structure) -> str:
    return format_quantity(value, structure.units.length)


def node_at(member: Member, s: float) -> str | None:
    """The node at that position, if it is an end."""
    if abs(s) <= _NEAR * member.axis.span:
        return member.first
    return member.second if abs(s - member.axis.span) <= _NEAR * member.axis.span else None


def mark_at(member: Member, s: float, marks: Marks) -> str | None:
    near = _NEAR * member.axis.span
    return next((m.name for m in marks if m.member == member.name and abs(m.at - s) <= near), None)


def is_straight_beam(structure: Structure) -> bool:
    """Whether every member that bends lies on one level line, where left and right are plain."""
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    levels = [structure.nodes[node][1] for member in beams for node in member.ends]
    if not beams or any(member.axis.curved for member in beams):
        return False
    return max(levels) - min(levels) <= _NEAR * structure.size


def has_one_value(force: SectionForce, structure: Structure) -> bool:
    """Whether the force is the same on both sides of its section, so that no side need be named."""
    member = structure.members[force.member]
    node = node_at(member, force.at)
    if node is None:
        return not any(
            isinstance(load, PointLoad)
            and load.member == member.name
            and math.isclose(load.at, force.at)
            and _breaks(load, force)
            for load in structure.loads
        )
    meeting = structure.members_at(node)
    beams = [other for other in meeting if other.kind == "beam"]
    support = structure.supports.get(node)
    if force.kind == "M" and support and support.stiffness[2]:
        return False
    if len(beams) == 1:
        return force.kind != "N" or len(meeting) == 1  # a bar there has an axial force too
    if len(beams) > 2 or not is_straight_beam(structure):
        return False
    if force.kind != "M" and (support or len(meeting) > 2):
        return False
    return not any(
        isinstance(load, NodeLoad) and load.node == node and _breaks(load, force)
        for load in structure.loads
    )


def _breaks(load: NodeLoad | PointLoad, force: SectionForce) -> bool:
    return bool(load.m if force.kind == "M" else load.fx or load.fy)


def member_place(member: Member, s: float, structure: Structure, marks: Marks = ()) -> str:
    """`B`, or `the point of AB 3 m from A`."""
    if name := node_at(member, s) or mark_at(member, s, marks):
        return name
    how = " horizontally" if member.axis.curved else ""
    return f"the point of {member.name} {length_text(s, structure)}{how} from {member.first}"


def section_place(force: SectionForce, structure: Structure, marks: Marks = ()) -> str:
    """`at B`, `just left of B`, `in AB at B` or `in AB, 3 m from A`."""
    member = structure.members[force.member]
    node = node_at(member, force.at)
    one_value = has_one_value(force, structure)
    if node and one_value:
        return f"at {node}"
    if node:
        beams = [other for other in structure.members_at(node) if other.kind == "beam"]
        if len(beams) == 1 or not is_straight_beam(structure):
            return f"in {member.name} at {node}"
        is_left_end = (node == member.first) == (member.axis.direction[0] > 0)
        return f"just {'right' if is_left_end else 'left'} of {node}"
    how = " horizontally" if member.axis.curved else ""
    place = f"in {member.name}, {length_text(force.at, structure)}{how} from {member.first}"
    if mark := mark_at(member, force.at, marks):
        place = f"at {mark}"
    if one_value:
        return place
    return (
        f"{place} (just on the {member.first if force.before else member.second} side of the load)"
    )


def deck_points(structure: Structure, marks: Marks = ()) -> dict[str, float]:
    """Each node of the deck, then each mark on it, with its distance from the first node."""
    nodes = structure.deck.nodes if structure.deck else ()
    places = {node: structure.nodes[node][0] for node in nodes}
    for mark in marks:
        member = structure.members[mark.member]
        if set(member.ends) <= set(nodes):
            places[mark.name] = member.axis.point(mark.at)[0]
    return {name: abs(x - places[nodes[0]]) for name, x in places.items()}


def deck_place(x: float, structure: Structure, marks: Marks = ()) -> str:
    """`C`, or `3 m from A`."""
    points = deck_points(structure, marks)
    for name, distance in points.items():
        if abs(distance - x) <= _NEAR * structure.size:
            return name
    return f"{length_text(x, structure)} from {next(iter(points))}"

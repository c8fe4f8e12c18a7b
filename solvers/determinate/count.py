"""The count of unknowns against equations, and what is wrong with a structure that is unstable."""

from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from solvers.determinate.actions import TINY, Action, cross, difference, reactions_at
from solvers.determinate.choosing import crossing
from solvers.determinate.reactions import support_unknowns
from solvers.geometry import Point
from solvers.model import Structure


@dataclass(frozen=True)
class Count:
    beams: int
    bars: int
    reactions: int
    joints: int  # those with three equations
    pins: int  # joints of bars alone, with two
    releases: int  # k ends that share a hinge are k - 1

    @property
    def surplus(self) -> int:
        unknowns = 3 * self.beams + self.bars + self.reactions
        return unknowns - 3 * self.joints - 2 * self.pins - self.releases


@dataclass(frozen=True)
class Flaw:
    kind: Literal["too few", "parallel", "concurrent", "hinges in line", "arrangement"]
    nodes: tuple[str, ...] = ()
    point: Point | None = None  # where concurrent reactions meet


def count(structure: Structure) -> Count:
    pins = releases = 0
    for node in structure.nodes:
        beams = [member for member in structure.members_at(node) if member.kind == "beam"]
        hinged = sum(beam.hinged_at(node) for beam in beams)
        held = node in structure.supports and structure.supports[node].stiffness[2]
        pins += not beams and not held
        releases += hinged - bool(beams and hinged == len(beams) and not held)
    bars = sum(member.kind == "bar" for member in structure.members.values())
    return Count(
        beams=len(structure.members) - bars,
        bars=bars,
        reactions=len(support_unknowns(structure)),
        joints=len(structure.nodes) - pins,
        pins=pins,
        releases=releases,
    )


def flaw(structure: Structure, moving: frozenset[str]) -> Flaw:
    """Why an unstable structure is so. `moving` holds the nodes that its mechanism shifts."""
    if count(structure).surplus < 0:
        return Flaw("too few")
    reactions = [
        action
        for node, support in structure.supports.items()
        for action in reactions_at(support, structure.nodes[node])
    ]
    ways = [action.direction for action in reactions if action.direction]
    if all(abs(cross(ways[0], way)) <= TINY for way in ways):
        return Flaw("parallel")
    point = next(filter(None, (crossing(*pair) for pair in combinations(reactions, 2))))
    if all(_passes_through(action, point, structure.size) for action in reactions):
        return Flaw("concurrent", point=point)
    return _hinges_in_line(structure, moving) or Flaw("arrangement")


def _passes_through(action: Action, point: Point, size: float) -> bool:
    if action.direction is None:
        return False
    return abs(cross(difference(point, action.point), action.direction)) <= TINY * size


def _hinges_in_line(structure: Structure, moving: frozenset[str]) -> Flaw | None:
    """A pin that moves, between two members that run straight on to pins that do not."""
    for node in structure.nodes:
        members = structure.members_at(node)
        if node in moving and len(members) == 2 and any(m.hinged_at(node) for m in members):
            one, other = (m.far_end(node) for m in members)
            in_line = abs(cross(members[0].axis.direction, members[1].axis.direction)) <= TINY
            if in_line and not moving & {one, other}:
                return Flaw("hinges in line", (one, node, other))
    return None

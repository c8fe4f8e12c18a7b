"""N, V and M at a section, from the equilibrium of what lies to one side of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.asks import SectionForce
from solvers.determinate.actions import (
    Action,
    PinForce,
    Unknown,
    bar_pull,
    concentrated,
    dot,
    left_of,
    member_actions,
    node_actions,
    scaled,
)
from solvers.determinate.balance import (
    ForceSum,
    FreeBody,
    MomentSum,
    Step,
    Values,
    balance,
    solve_together,
)
from solvers.determinate.parts import Assembly, Part, reached_from, welded_parts
from solvers.determinate.reactions import support_unknowns
from solvers.geometry import Point
from solvers.hand_deflection.diagram import moment_scale
from solvers.model import Member, NodeLoad, Structure, Triple
from solvers.response import Response
from solvers.sections import SAME_PLACE


@dataclass(frozen=True)
class Cut:
    member: str
    at: float
    before: bool
    keeps_first: bool  # whether the free body is on the side of the member's first end
    body: FreeBody
    steps: tuple[Step, Step, Step]  # N, V, M

    @property
    def forces(self) -> Triple:
        axial, shear, moment = (next(iter(step.found.values())) for step in self.steps)
        return axial, shear, moment

    @property
    def uses(self) -> list[Unknown]:
        """The reactions, tie forces and pin forces on the free body."""
        return [action.unknown for action in self.body.actions[:-3] if action.unknown]


def cut_section(response: Response, member: str, at: float, before: bool = False) -> Cut:
    """Works on the side that has less on it."""
    structure, values = response.structure, forces_between(response)
    place = SectionForce("M", member, at, before)
    sides = _sides(response, structure.members[member])
    cuts = (_cut(structure, side, values, place, not index) for index, side in enumerate(sides))
    return min(cuts, key=lambda cut: _labour(cut, values))


def _sides(response: Response, member: Member) -> list[FreeBody]:
    """What lies beyond each end. If the two join up, ties are cut, then pins, then the member."""
    structure = response.structure
    others = [other for other in structure.members.values() if other is not member]
    for links in (others, [other for other in others if other.kind == "beam"]):
        near, far = (reached_from(node, links) for node in member.ends)
        if member.second not in near:
            return [_beyond(structure, nodes, others) for nodes in (near, far)]
    assembly = Assembly(structure, welded_parts(structure))
    sides = [_side(assembly, member, node) for node in member.ends]
    if member.second not in sides[0].nodes:
        return sides
    least = 1e-11 * moment_scale(response) / structure.size
    fx, fy, moment = (f * (abs(f) > least) for f in response.start_forces[member.name])
    end_forces = NodeLoad(member.first, fx, fy, moment)
    actions = tuple(concentrated(member.axis.first, end_forces))
    return [FreeBody((), (member.first,), actions, structure.size)]


def _beyond(structure: Structure, nodes: Sequence[str], members: Sequence[Member]) -> FreeBody:
    actions = [action for node in nodes for action in node_actions(structure, node)]
    kept = []
    for member in members:
        inside = [end for end in member.ends if end in nodes]
        if len(inside) == 2:
            kept.append(member.name)
            actions += member_actions(structure, member)
        elif inside:
            actions.append(bar_pull(structure, member, inside[0]))
    return FreeBody(tuple(kept), tuple(nodes), tuple(actions), structure.size)


def forces_between(response: Response) -> dict[Unknown, float]:
    """The reactions, bar forces and pin forces of a solved structure, without rounding error."""
    structure = response.structure
    values: dict[Unknown, float] = {}
    for reaction in support_unknowns(structure):
        values[reaction] = response.redundant(reaction)
    assembly = Assembly(structure, welded_parts(structure))
    for tie in assembly.ties:
        values[SectionForce("N", tie.name)] = response.section(tie.name, 0.0)[0]
    for node, parts in assembly.pinned.items():
        for part in parts:
            ends = [m for m in structure.members_at(node) if m.name in part.members]
            forces = [response.end_force(member.name, node) for member in ends]
            names = tuple(member.name for member in ends)
            values[PinForce("x", node, names)] = sum(force[0] for force in forces)
            values[PinForce("y", node, names)] = sum(force[1] for force in forces)
    least = 1e-11 * moment_scale(response) / structure.size
    return {unknown: value if abs(value) > least else 0.0 for unknown, value in values.items()}


def _labour(cut: Cut, values: Values) -> float:
    """Roughly the number of terms to write. A force that is zero costs almost nothing."""
    idle = sum(not values[unknown] for unknown in cut.uses)
    pins = sum(isinstance(unknown, PinForce) for unknown in cut.uses)
    spread = sum(action.resultant is not None for action in cut.body.actions)
    return len(cut.body.actions) - 0.99 * idle + pins + (spread + len(cut.body.members)) / 2


def _side(assembly: Assembly, member: Member, node: str) -> FreeBody:
    """All of the member's rigid part that lies beyond its end `node`."""
    structure = assembly.structure
    part: Part = next(part for part in assembly.parts if member.name in part.members)
    others = [m for m in structure.members.values() if m.name in part.members and m is not member]
    nodes = reached_from(node, others)
    members = [other.name for other in others if other.first in nodes]
    actions = [action for reached in nodes for action in assembly.at_node(reached, [part])]
    for name in members:
        actions += member_actions(structure, structure.members[name])
    return FreeBody(tuple(members), tuple(nodes), tuple(actions), structure.size)


def _forwards(direction: Point) -> Point:
    """The same line, pointing right or up, as sums are usually taken."""
    return scaled(direction, math.copysign(1.0, dot(direction, (1.0, 1.0 + 1e-6))))


def _cut(
    structure: Structure, side: FreeBody, values: Values, place: SectionForce, keeps_first: bool
) -> Cut:
    name, at, before = place.member, place.at, place.before
    member = structure.members[name]
    axis, gap = member.axis, SAME_PLACE * member.axis.span
    short_of_it = at >= axis.span - gap or before
    low, high = (-math.inf, at) if keeps_first else (at, math.inf)
    point, tangent, sign = axis.point(at), axis.tangent(at), 1.0 if keeps_first else -1.0
    exposed = (
        Action(point, tangent, sign, SectionForce("N", name, at, before)),
        Action(point, left_of(tangent), -sign, SectionForce("V", name, at, before)),
        Action(point, None, sign, SectionForce("M", name, at, before)),
    )
    loads = member_actions(structure, member, low, high, -gap if short_of_it else gap)
    actions = (*side.actions, *loads, *exposed)
    body = FreeBody(side.members, side.nodes, actions, side.size)
    known = {u: value for u, value in values.items() if all(u != a.unknown for a in exposed)}
    sums = ForceSum(_forwards(tangent)), ForceSum(_forwards(left_of(tangent))), MomentSum(point)
    axial, shear, moment = (solve_together([balance(body, total)], known) for total in sums)
    return Cut(name, at, before, keeps_first, body, (axial, shear, moment))

"""Carrying forces through members and nodes by statics.

An end force is (Fx, Fy, counter-clockwise moment), as a node applies it to a member.
"""

from collections.abc import Mapping

from solvers.model import DistributedLoad, Member, NodeLoad, PointLoad, Structure, Triple
from solvers.sections import LoadedMember


def applied_at(structure: Structure, node: str) -> Triple:
    loads = [load for load in structure.loads if isinstance(load, NodeLoad) and load.node == node]
    return sum(x.fx for x in loads), sum(x.fy for x in loads), sum(x.m for x in loads)


def loads_on(structure: Structure, member: Member) -> tuple[PointLoad | DistributedLoad, ...]:
    return tuple(
        load
        for load in structure.loads
        if isinstance(load, PointLoad | DistributedLoad) and load.member == member.name
    )


def far_force(structure: Structure, member: Member, node: str, force: Triple) -> Triple:
    """The end force at the other end, when `node` applies `force`."""
    load_x, load_y, load_moment = LoadedMember(member, loads_on(structure, member)).total
    fx, fy = -force[0] - load_x, -force[1] - load_y
    (x1, y1), (x2, y2) = member.axis.first, member.axis.second
    second_x, second_y = (fx, fy) if node == member.first else force[:2]
    return fx, fy, -force[2] - load_moment - ((x2 - x1) * second_y - (y2 - y1) * second_x)


def start_force(structure: Structure, member: Member, node: str, force: Triple) -> Triple:
    return force if node == member.first else far_force(structure, member, node, force)


def end_force(structure: Structure, member: Member, node: str, start: Triple) -> Triple:
    return start if node == member.first else far_force(structure, member, member.first, start)


def left_over(structure: Structure, node: str, start_forces: Mapping[str, Triple]) -> Triple:
    """The load on a node, less what it passes to those members whose forces are known."""
    fx, fy, m = applied_at(structure, node)
    for member in structure.members_at(node):
        if member.name in start_forces:
            passed = end_force(structure, member, node, start_forces[member.name])
            fx, fy, m = fx - passed[0], fy - passed[1], m - passed[2]
    return fx, fy, m


def carry_inwards(
    structure: Structure, start_forces: Mapping[str, Triple]
) -> tuple[dict[str, Triple], dict[str, str]]:
    """Resolve each member that is the last unknown one at an unsupported node, again and again.

    With nothing known at first, these are the overhangs. Returns every start force now known and,
    for each member resolved here, the node to which it hands its load.
    """
    known = dict(start_forces)
    roots = {}
    waiting = list(structure.nodes)
    while waiting:
        node = waiting.pop()
        unknown = [member for member in structure.members_at(node) if member.name not in known]
        if node in structure.supports or len(unknown) != 1:
            continue
        member = unknown[0]
        known[member.name] = start_force(structure, member, node, left_over(structure, node, known))
        roots[member.name] = member.far_end(node)
        waiting.append(roots[member.name])
    return known, roots

"""Symmetry: split the load in two parts, solve the left half under each, mirror, and add.

On the centre line, a symmetric load gives no sideways movement and no rotation, and an
antisymmetric one no vertical movement. The halves have supports there that say so.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solvers.halving import half_loads, half_member, spare_node
from solvers.methods.force import ForceMethod, ForceSteps
from solvers.model import (
    FIXED,
    FREE,
    DistributedLoad,
    Load,
    Member,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Support,
    Triple,
)
from solvers.response import Response, combined
from solvers.sections import NO_FORCE, LoadedMember
from solvers.statics import stable_equations
from solvers.symmetry import Mirror, not_suited, scaled

SYMMETRIC, ANTISYMMETRIC = 1, -1


@dataclass(frozen=True)
class Case:
    sign: int
    half: Structure
    steps: ForceSteps  # of the half
    response: Response  # of the whole structure, under this part of the load


@dataclass(frozen=True)
class SymmetrySteps:
    mirror: Mirror
    # Where one support alone resists sliding, its force, which statics gives, is taken as a load.
    anchor: NodeLoad | None
    cases: tuple[Case, ...]  # a part of the load that is zero has none
    response: Response


def work(structure: Structure) -> SymmetrySteps:
    stable_equations(structure)
    mirror, anchor = Mirror(structure), None
    if mirror.unlike_support():
        freed, anchor = _without_anchor(structure)
        mirror = Mirror(freed)
    if node := mirror.unlike_support():
        raise not_suited(f"the support at {node} has no image at {mirror.nodes[node]}")
    for member in structure.members.values():
        if _crosses(mirror, member) and mirror.members[member.name].name != member.name:
            raise not_suited(f"member {member.name} crosses that line on a slope")
    parts = [(sign, mirror.part(sign)) for sign in (SYMMETRIC, ANTISYMMETRIC)]
    cases = tuple(_solve(mirror, sign, loads) for sign, loads in parts if loads)
    unloaded = Response(structure, dict.fromkeys(structure.members, NO_FORCE))
    response = combined(structure, [(1.0, unloaded), *((1.0, case.response) for case in cases)])
    return SymmetrySteps(mirror, anchor, cases, response)


def respond(structure: Structure) -> Response:
    return work(structure).response


def _without_anchor(structure: Structure) -> tuple[Structure, NodeLoad | None]:
    supports = structure.supports.values()
    holding = [support for support in supports if support.stiffness[0]]
    if len(holding) != 1 or any(support.angle for support in supports):
        return structure, None
    node, (_, y, rz) = holding[0].node, holding[0].stiffness
    pushes = [
        LoadedMember(member, structure.loads).total[0] for member in structure.members.values()
    ]
    pushes += [load.fx for load in structure.loads if isinstance(load, NodeLoad)]
    anchor = NodeLoad(node, -math.fsum(pushes))
    kept = {**structure.supports, node: Support(node, (FREE, y, rz))}
    kept = {name: support for name, support in kept.items() if any(support.stiffness)}
    # The whole structure follows that support's sideways movement without a force.
    loads = [replace(q, x=0.0) if isinstance(q, Settlement) else q for q in structure.loads]
    return replace(structure, supports=kept, loads=(*loads, anchor)), anchor


def _crosses(mirror: Mirror, member: Member) -> bool:
    return mirror.side(member.first) * mirror.side(member.second) < 0


def _solve(mirror: Mirror, sign: int, loads: tuple[Load, ...]) -> Case:
    whole = replace(mirror.structure, loads=loads)
    half = _Half(mirror, sign).structure(loads)
    steps = ForceMethod(half).work()
    starts = {name: _start_force(mirror, sign, steps.response, name) for name in whole.members}
    return Case(sign, half, steps, Response(whole, starts))


def _start_force(mirror: Mirror, sign: int, half: Response, name: str) -> Triple:
    member, image = mirror.structure.members[name], mirror.members[name]
    sides = mirror.side(member.first), mirror.side(member.second)
    if name not in half.structure.members and image.name not in half.structure.members:
        return NO_FORCE
    if sides == (0, 0):
        fx, fy, moment = half.start_forces[name]
        return 2 * fx, 2 * fy, 2 * moment
    if sides[0] < 0 or (sides[0] == 0 and sides[1] < 0):
        return half.start_forces[name]
    fx, fy, moment = half.end_force(image.name, mirror.nodes[member.first])
    return -sign * fx, sign * fy, -sign * moment


class _Half:
    """The left half. A member on the centre line is halved lengthwise, and one across it is cut."""

    def __init__(self, mirror: Mirror, sign: int) -> None:
        self.mirror, self.sign, self.whole = mirror, sign, mirror.structure
        self.points = dict(self.whole.nodes)
        self.cuts: dict[str, str] = {}  # the new node of each member that is cut
        self.members = {
            m.name: m for whole in self.whole.members.values() for m in self._kept(whole)
        }
        used = {node for member in self.members.values() for node in member.ends}
        self.nodes = {node: point for node, point in self.points.items() if node in used}

    def structure(self, loads: tuple[Load, ...]) -> Structure:
        supports = {node: held for node in self.nodes if (held := self._support(node))}
        if self.sign == ANTISYMMETRIC and not any(
            s.stiffness[0] or s.angle for s in supports.values()
        ):
            # The loads balance sideways, so this carries nothing: it only stops the half sliding.
            node, held = next(iter(supports.items()))
            supports[node] = Support(node, (FIXED, *held.stiffness[1:]))
        kept = tuple(part for load in loads for part in self._loads(load))
        return Structure(self.nodes, self.members, supports, kept, self.whole.units)

    def _kept(self, member: Member) -> Iterator[Member]:
        sides = [self.mirror.side(node) for node in member.ends]
        idle = member.kind == "bar" and self.sign == ANTISYMMETRIC
        if _crosses(self.mirror, member):
            yield from () if idle else [self._cut(member, from_first=sides[0] < 0)]
        elif min(sides) < 0:
            yield member
        elif sides == [0, 0] and not idle:
            # A symmetric load cannot bend it, nor an antisymmetric one stretch it.
            if self.sign == SYMMETRIC:
                yield replace(member, A=member.A and member.A / 2, hinges=(True, True))
            else:
                yield replace(member, I=member.I / 2, A=None)

    def _cut(self, member: Member, from_first: bool) -> Member:
        node = self.cuts[member.name] = spare_node(self.points)
        self.points[node] = member.axis.point(member.axis.span / 2)
        return half_member(member, node, from_first)

    def _support(self, node: str) -> Support | None:
        own = self.whole.supports.get(node)
        if node in self.whole.nodes and self.mirror.side(node):
            return own
        x, y, rz = (stiffness / 2 for stiffness in (own.stiffness if own else NO_FORCE))
        if own and round(own.angle / 90) % 2:
            x, y = y, x
        meeting = [member for member in self.members.values() if node in member.ends]
        rigid = not all(member.hinged_at(node) for member in meeting)
        if self.sign == ANTISYMMETRIC:
            return Support(node, (x, FIXED, rz if rigid else FREE))
        if meeting[0].kind == "bar" and node in self.cuts.values():
            y = FIXED
        # Only the joint itself is kept from turning, and at a hinge the members turn without it.
        turns = not rigid or self._is_hinge(node)
        return Support(node, (FIXED, y, FREE if turns else FIXED))

    def _is_hinge(self, node: str) -> bool:
        beside = [m for m in self.whole.members_at(node) if self.mirror.members[m.name] is not m]
        return bool(beside) and all(self.mirror.turns_freely(member, node) for member in beside)

    def _loads(self, load: Load) -> Iterator[Load]:
        if isinstance(load, NodeLoad | Settlement):
            if load.node in self.nodes:
                shared = isinstance(load, NodeLoad) and not self.mirror.side(load.node)
                yield scaled(load, 0.5) if shared else load
        elif load.member in self.members:
            if load.member in self.cuts:
                yield from half_loads(load, self.members[load.member], self.cuts[load.member])
                return
            on_line = not any(map(self.mirror.side, self.members[load.member].ends))
            shared = on_line and isinstance(load, PointLoad | DistributedLoad)
            yield scaled(load, 0.5) if shared else load

"""A structure with real hinges and cuts where its redundants release a beam, for hand statics."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from solvers.asks import Force, Reaction, SectionForce
from solvers.halving import half_loads, half_member, spare_node
from solvers.model import DistributedLoad, Load, Member, NodeLoad, PointLoad, Structure
from solvers.sections import SAME_PLACE


def opened(structure: Structure) -> Structure | None:
    """Its forces alone act, and its redundants are those left: reactions and bar forces.

    None unless each release is a hinge at an end or the middle, or a whole cut at the middle.
    """
    loads = (q for q in structure.loads if isinstance(q, NodeLoad | PointLoad | DistributedLoad))
    released = [wall_moment(force, structure) or force for force in structure.redundants]
    inner = [force for force in released if _is_in_a_beam(force, structure)]
    left = tuple(force for force in released if force not in inner)
    result: Structure | None = replace(structure, loads=tuple(loads), redundants=left, deck=None)
    for name in structure.members:
        own = [f for f in inner if isinstance(f, SectionForce) and f.member == name]
        if own and result:
            result = _released(result, result.members[name], own)
    return result


def wall_moment(force: Force, structure: Structure) -> Reaction | None:
    """The moment reaction that is released with it, where a hinge turns a fixed end into a pin."""
    if not isinstance(force, SectionForce) or force.kind != "M":
        return None
    member = structure.members[force.member]
    span = member.axis.span
    for node, at in zip(member.ends, (0.0, span), strict=True):
        support = structure.supports.get(node)
        if support and support.stiffness[2] and abs(force.at - at) <= SAME_PLACE * span:
            couples = (q for q in structure.loads if isinstance(q, NodeLoad | PointLoad) and q.m)
            here = (NodeLoad(node), PointLoad(member.name, at))
            is_turned = any(replace(q, fx=0.0, fy=0.0, m=0.0) in here for q in couples)
            if len(structure.members_at(node)) == 1 and not is_turned:
                return Reaction("Rm", node)
    return None


def _is_in_a_beam(force: Force, structure: Structure) -> bool:
    return isinstance(force, SectionForce) and structure.members[force.member].kind == "beam"


def _released(
    structure: Structure, member: Member, forces: Collection[SectionForce]
) -> Structure | None:
    span = member.axis.span
    places = (0.0, span / 2, span)
    start, middle, end = (
        {force.kind for force in forces if abs(force.at - at) <= SAME_PLACE * span} for at in places
    )
    is_cut = len(middle) == 3
    elsewhere = len(forces) - len(start) - len(middle) - len(end)
    if elsewhere or (start | end | (set() if is_cut else middle)) - {"M"}:
        return None
    # A load right on a release belongs to one side of it, which a node cannot say.
    for load in structure.loads:
        if isinstance(load, PointLoad) and load.member == member.name:
            for at, kinds in zip(places, (start, middle, end), strict=True):
                if abs(load.at - at) <= SAME_PLACE * span and len(kinds) > (not load.m):
                    return None
    member = replace(
        member, hinges=(member.hinges[0] or bool(start), member.hinges[1] or bool(end))
    )
    structure = replace(structure, members={**structure.members, member.name: member})
    return _split(structure, member, is_cut) if middle else structure


def _split(structure: Structure, member: Member, is_cut: bool) -> Structure:
    near = spare_node(structure.nodes)
    far = near + "′" * is_cut
    first, second = half_member(member, near, True), half_member(member, far, False)
    first = replace(first, name=first.first + near, hinges=(first.hinges[0], not is_cut))
    second = replace(second, name=far + second.second)
    members = {
        piece.name: piece
        for each in structure.members.values()
        for piece in ((first, second) if each is member else (each,))
    }

    def shared(load: Load) -> Iterator[Load]:
        if not isinstance(load, PointLoad | DistributedLoad) or load.member != member.name:
            yield load
            return
        for half, node in ((first, near), (second, far)):
            yield from half_loads(replace(load, member=half.name), half, node)

    nodes = {**structure.nodes, **dict.fromkeys((near, far), first.axis.second)}
    loads = tuple(part for load in structure.loads for part in shared(load))
    return replace(structure, nodes=nodes, members=members, loads=loads)

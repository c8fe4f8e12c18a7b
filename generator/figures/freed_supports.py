"""The supports that are left to draw once the redundants are released."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.wording import is_straight_beam
from solvers.asks import Force, Reaction
from solvers.determinate.opening import wall_moment
from solvers.model import (
    FIXED,
    FREE,
    DistributedLoad,
    Load,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Support,
)


def freed_wall(structure: Structure, force: Force) -> str | None:
    """The fixed support that this release turns into a pin, if it is the moment there."""
    wall = wall_moment(force, structure)
    return wall.node if wall and structure.supports[wall.node].stiffness[2] == FIXED else None


def released_supports(structure: Structure, redundants: Sequence[Force]) -> Structure:
    """Without the released restraints, or their settlements. A spring stays, off its ground."""
    supports, loads = dict(structure.supports), list(structure.loads)
    for force in redundants:
        if node := freed_wall(structure, force):
            supports[node] = replace(
                supports[node], stiffness=(*supports[node].stiffness[:2], FREE)
            )
        if not isinstance(force, Reaction) or force.node not in supports:
            continue
        x, y, rz = (
            FREE if index == force.component and stiffness == FIXED else stiffness
            for index, stiffness in enumerate(supports[force.node].stiffness)
        )
        supports[force.node] = replace(supports[force.node], stiffness=(x, y, rz))
        for index, load in enumerate(loads):
            if isinstance(load, Settlement) and load.node == force.node:
                moves = [load.x, load.y, load.rz]
                moves[force.component] = 0.0
                loads[index] = Settlement(load.node, *moves)
    for node in _idle_rollers(structure, supports):
        supports[node] = replace(supports[node], stiffness=(FREE, FREE, FREE))
    return replace(structure, supports=supports, loads=tuple(loads))


def _idle_rollers(structure: Structure, left: Mapping[str, Support]) -> list[str]:
    """Fixed ends of a beam that now hold it only along its length, where nothing acts that way."""
    holding = [node for node, support in left.items() if support.stiffness[0] == FIXED]
    rollers = [
        node
        for node in holding
        if not any(left[node].stiffness[1:]) and any(structure.supports[node].stiffness[1:])
    ]
    if not rollers or len(rollers) == len(holding) or not is_straight_beam(structure):
        return []
    is_level = not any(support.angle for support in left.values())
    only_beams = all(member.kind == "beam" for member in structure.members.values())
    return rollers if is_level and only_beams and all(map(_is_across, structure.loads)) else []


def _is_across(load: Load) -> bool:
    match load:
        case NodeLoad() | PointLoad():
            return not load.fx
        case DistributedLoad():
            return load.direction != "x"
    return isinstance(load, Settlement) and not load.x

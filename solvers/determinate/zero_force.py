"""Members of a truss that can be seen to carry nothing."""

from dataclasses import dataclass

from solvers.determinate.actions import TINY, cross, node_actions
from solvers.geometry import Point
from solvers.model import NodeLoad, Structure


@dataclass(frozen=True)
class ZeroForce:
    """Everything else at `joint` lies along one line, and `member` does not."""

    member: str
    joint: str
    others: tuple[str, ...]  # the bars on that line
    loaded: bool  # whether a load or a roller's reaction lies on it too
    after: tuple[str, ...]  # bars at the joint that were already seen to carry nothing


def zero_force_members(structure: Structure) -> tuple[ZeroForce, ...]:
    """In the order in which they are seen, since one can uncover another."""
    found: dict[str, ZeroForce] = {}
    while True:
        count = len(found)
        for joint in structure.nodes:
            found.update({zero.member: zero for zero in _at_joint(structure, joint, found)})
        if len(found) == count:
            return tuple(found.values())


def _outside_lines(structure: Structure, joint: str) -> list[Point]:
    lines = [a.direction for a in node_actions(structure, joint) if a.unknown and a.direction]
    loads = [load for load in structure.loads if isinstance(load, NodeLoad) and load.node == joint]
    fx, fy = sum(load.fx for load in loads), sum(load.fy for load in loads)
    size = abs(fx) + abs(fy)
    return [*lines, (fx / size, fy / size)] if size else lines


def _at_joint(structure: Structure, joint: str, found: dict[str, ZeroForce]) -> list[ZeroForce]:
    meeting = structure.members_at(joint)
    bars = [bar for bar in meeting if bar.name not in found]
    after = tuple(bar.name for bar in meeting if bar.name in found)
    outside = _outside_lines(structure, joint)
    zeros = []
    for bar in bars:
        others = [other for other in bars if other != bar]
        lines = [*outside, *(other.axis.direction for other in others)]
        in_line = all(abs(cross(lines[0], line)) <= TINY for line in lines)
        if in_line and all(abs(cross(bar.axis.direction, line)) > TINY for line in lines):
            names = tuple(other.name for other in others)
            zeros.append(ZeroForce(bar.name, joint, names, bool(outside), after))
    return zeros

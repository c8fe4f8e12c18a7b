"""Deals a structure's joints into stages, with few members from any stage to the later ones."""

from collections.abc import Iterable, Mapping

from solvers.model import Structure

SMALL = 80  # up to about this many members, the whole matrices are quicker than a sweep
JOINTS_IN_A_STAGE = 8

Stages = Mapping[str, int]  # for each joint, in the order of the sweep


def stages_of(structure: Structure) -> Stages | None:
    """None for a structure that is too small, or too closely knit, to gain by a sweep."""
    if len(structure.members) <= SMALL:
        return None
    neighbours: dict[str, list[str]] = {node: [] for node in structure.nodes}
    for member in structure.members.values():
        neighbours[member.first].append(member.second)
        neighbours[member.second].append(member.first)
    # The last joint reached from anywhere is at an end, and a front that starts there is narrow.
    ends = reversed(_outward(neighbours, structure.nodes))
    stages: dict[str, int] = {}
    stage = joints = crossing = 0
    for node in _outward(neighbours, ends):
        stages[node] = stage
        joints += 1
        crossing += sum(-1 if other in stages else 1 for other in neighbours[node])
        if 3 * crossing > len(structure.members):
            return None
        # A stage costs the cube of its front, so a wide front is moved on in long steps.
        if joints >= max(JOINTS_IN_A_STAGE, crossing):
            stage, joints = stage + 1, 0
    return stages


def _outward(neighbours: Mapping[str, list[str]], starts: Iterable[str]) -> list[str]:
    """Every joint, breadth first through each connected piece from the first of `starts` in it."""
    order: list[str] = []
    seen: set[str] = set()
    for start in starts:
        piece = [] if start in seen else [start]
        seen.add(start)
        for node in piece:
            for other in neighbours[node]:
                if other not in seen:
                    seen.add(other)
                    piece.append(other)
        order += piece
    return order

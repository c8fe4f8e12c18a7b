"""What moves in a structure that is not held, found and put into words."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from solvers.elimination import Column
from solvers.joints import JointEquations
from solvers.model import Structure, Triple
from solvers.quantities.words import listing

Motion = Mapping[str, Triple]
_STILL = 1e-6
_MOST_NAMED = 8


def find_motion(equations: JointEquations, releases: Iterable[Column] = ()) -> Motion:
    """One movement that strains no member, with its largest translation scaled to 1."""
    left, sizes, _ = np.linalg.svd(equations.matrix(releases))
    rank = min(int(np.sum(sizes > 1e-9 * sizes[0])), len(left) - 1)
    modes = left[: equations.count, rank:]
    # Of several motions, the one nearest to moving a single joint is the simplest to describe.
    translations = [row for rows in equations.rows.values() for row in rows[:2]]
    reach = np.linalg.norm(modes[translations], axis=1)
    if reach.max() > _STILL:
        row = translations[int(np.argmax(reach > 0.999 * reach.max()))]
        mode = modes @ modes[row]
        mode /= np.abs(mode[translations]).max()
    else:
        mode = modes[:, 0]
    values = np.where(np.abs(mode) < 1e-9, 0.0, mode).tolist()
    return {
        node: (values[rows[0]], values[rows[1]], sum(values[r] for r in rows[2:]) / equations.size)
        for node, rows in equations.rows.items()
    }


def describe_motion(structure: Structure, motion: Motion) -> str:
    """Such as "the whole structure can slide horizontally" or "B can move vertically"."""
    moving = {node: move for node, move in motion.items() if math.hypot(*move[:2]) > _STILL}
    if not moving:
        turning = [node for node, move in motion.items() if abs(move[2]) * structure.size > _STILL]
        if turning:
            return f"{_listed(turning)} can turn"
        return "the pieces of a cut member can move apart"
    if whole := _rigid_body(structure, motion):
        return f"the whole structure can {whole}"
    by_direction: dict[str, list[str]] = {}
    for node, (ux, uy, _) in moving.items():
        by_direction.setdefault(_direction(ux, uy), []).append(node)
    moves = [f"{_listed(nodes)} can move {way}" for way, nodes in by_direction.items()]
    return ", and ".join(moves) + " without straining any member"


def _rigid_body(structure: Structure, motion: Motion) -> str | None:
    member = next(iter(structure.members.values()))
    (ax, ay, _), (bx, by, _) = motion[member.first], motion[member.second]
    (cos, sin), (x0, y0) = member.axis.direction, member.axis.first
    turn = ((by - ay) * cos - (bx - ax) * sin) / member.axis.chord
    for node, (x, y) in structure.nodes.items():
        if math.dist(motion[node][:2], (ax - turn * (y - y0), ay + turn * (x - x0))) > _STILL:
            return None
    if abs(turn) * structure.size < _STILL:
        return f"slide {_direction(ax, ay)}"
    centre = (x0 - ay / turn, y0 + ax / turn)
    for node, point in structure.nodes.items():
        if math.dist(point, centre) < _STILL * structure.size:
            return f"turn about {node}"
    x, y = (round(value, 6) + 0.0 for value in centre)
    return f"turn about the point ({x:.4g}, {y:.4g})"


def _direction(ux: float, uy: float) -> str:
    if abs(uy) < _STILL:
        return "horizontally"
    return "vertically" if abs(ux) < _STILL else "on a slope"


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} more joints"]
    return listing(names)

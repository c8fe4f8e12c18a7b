"""Which equation to write next: one with a single unknown if there is one, else the fewest."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from solvers.asks import Reaction
from solvers.determinate.actions import (
    RIGHT,
    TINY,
    UP,
    Action,
    Unknown,
    cross,
    difference,
    left_of,
    scaled,
)
from solvers.determinate.balance import (
    Balance,
    ForceSum,
    FreeBody,
    MomentSum,
    Step,
    Sum,
    Values,
    balance,
    solve_together,
    terms_of,
)
from solvers.geometry import Point

_MOST_LINES = 6  # beyond so many unknowns, no crossing of two will leave just one


def is_joint(body: FreeBody) -> bool:
    return len(body.nodes) == 1 and not body.members


def plain_sums(body: FreeBody, nodes: Mapping[str, Point], known: Values) -> list[Sum]:
    """Sums along the axes and about the body's own pins, in the order a lecturer tries them."""
    forces: list[Sum] = [ForceSum(UP), ForceSum(RIGHT)]
    open_actions = body.unknown_actions(known)
    if is_joint(body) and all(action.direction for action in open_actions):
        return forces
    crowd = {
        node: sum(nodes[node] in (a.point, a.far_point) for a in open_actions)
        for node in body.nodes
    }
    centres = sorted((node for node in crowd if crowd[node]), key=lambda node: -crowd[node])
    moments: list[Sum] = [MomentSum(nodes[node], node) for node in centres]
    begun = len(open_actions) < 3 or any(
        isinstance(a.unknown, Reaction) and a.unknown.kind != "Rx" and a.unknown in known
        for a in body.actions
    )
    return forces + moments if begun else moments + forces


def crossing(one: Action, other: Action) -> Point | None:
    """Where two lines of action meet."""
    if one.direction is None or other.direction is None:
        return None
    sine = cross(one.direction, other.direction)
    if abs(sine) <= TINY:
        return None
    reach = cross(difference(other.point, one.point), other.direction) / sine
    return difference(one.point, scaled(one.direction, -reach))


def clever_sums(actions: Sequence[Action], nodes: Mapping[str, Point], size: float) -> list[Sum]:
    """Sums that leave some of these forces out: across one, or about the crossing of two."""
    if len(actions) > _MOST_LINES:
        return []
    sums: list[Sum] = []
    for one, other in combinations(actions, 2):
        if (centre := crossing(one, other)) is not None:
            near = (n for n, p in nodes.items() if np.hypot(*difference(p, centre)) <= TINY * size)
            node = next(near, None)
            sums.append(MomentSum(centre) if node is None else MomentSum(nodes[node], node))
    for action in actions:
        if action.direction is not None:
            across = left_of(action.direction)
            upward = across[1] > TINY or (abs(across[1]) <= TINY and across[0] > 0)
            sums.append(ForceSum(scaled(across, 1.0 if upward else -1.0)))
    return list(dict.fromkeys(sums))


def left_in(body: FreeBody, total: Sum, known: Values) -> frozenset[Unknown]:
    """The unknowns that a sum does not get rid of."""
    return frozenset(
        action.unknown
        for action in body.unknown_actions(known)
        if action.unknown and terms_of(action, total, body.size)
    )


def single_steps(
    bodies: Sequence[FreeBody], nodes: Mapping[str, Point], known: Values, clever: bool = False
) -> Iterator[Step]:
    for body in bodies:
        if not (open_actions := body.unknown_actions(known)):
            continue
        sums = (
            clever_sums(open_actions, nodes, body.size)
            if clever
            else plain_sums(body, nodes, known)
        )
        for total in sums:
            if len(left_in(body, total, known)) == 1:
                yield solve_together([balance(body, total)], known)


def _independent(balances: Sequence[Balance], unknowns: Sequence[Unknown]) -> list[Balance] | None:
    """The first of these equations that between them fix the unknowns."""
    chosen: list[Balance] = []
    basis = np.zeros((0, len(unknowns)))
    for candidate in balances:
        row = np.array([candidate.coefficient(unknown) for unknown in unknowns])
        rest = row - basis.T @ (basis @ row)
        if np.linalg.norm(rest) > 1e-7 * np.linalg.norm(row):
            basis = np.vstack([basis, rest / np.linalg.norm(rest)])
            chosen.append(candidate)
            if len(chosen) == len(unknowns):
                return chosen
    return None


def simultaneous_step(
    bodies: Sequence[FreeBody], nodes: Mapping[str, Point], known: Values, most: int | None = None
) -> Step | None:
    """The smallest closed set of equations, in no more than `most` unknowns."""
    equations = [
        (group, balance(body, total))
        for body in bodies
        for total in plain_sums(body, nodes, known)
        if (group := left_in(body, total, known))
    ]
    groups = dict.fromkeys(group for group, _ in equations)
    groups[frozenset().union(*groups)] = None
    for group in sorted(groups, key=len):
        if group and (most is None or len(group) <= most):
            within = [equation for unknowns, equation in equations if unknowns <= group]
            order = dict.fromkeys(u for b in within for u in b.unknowns if u in group)
            if chosen := _independent(within, list(order)):
                return solve_together(chosen, known)
    return None

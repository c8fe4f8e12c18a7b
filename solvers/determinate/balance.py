"""Equations of equilibrium of a free body, term by term, and steps that solve them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.determinate.actions import TINY, Action, Unknown, difference, dot
from solvers.geometry import Point

Values = Mapping[Unknown, float]


@dataclass(frozen=True)
class FreeBody:
    members: tuple[str, ...]  # those that it holds whole
    nodes: tuple[str, ...]
    actions: tuple[Action, ...]
    size: float  # the structure's, against which a lever arm is negligible
    whole: bool = False

    def unknown_actions(self, known: Iterable[Unknown] = ()) -> list[Action]:
        return [a for a in self.actions if a.unknown is not None and a.unknown not in known]


@dataclass(frozen=True)
class ForceSum:
    direction: Point


@dataclass(frozen=True)
class MomentSum:
    """Counter-clockwise about `centre`, which `node` names if one is there."""

    centre: Point
    node: str | None = None


Sum = ForceSum | MomentSum


@dataclass(frozen=True)
class Term:
    """One product in a sum: the action, the signed share of it that counts, and its lever arm."""

    action: Action
    share: float
    arm: float | None = None

    @property
    def factor(self) -> float:
        return self.action.size * self.share * (1.0 if self.arm is None else self.arm)

    def value(self, values: Values) -> float:
        unknown = self.action.unknown
        return self.factor if unknown is None else self.factor * values[unknown]


@dataclass(frozen=True)
class Balance:
    body: FreeBody
    sum: Sum
    terms: tuple[Term, ...]

    @property
    def unknowns(self) -> tuple[Unknown, ...]:
        return tuple(dict.fromkeys(t.action.unknown for t in self.terms if t.action.unknown))

    def coefficient(self, unknown: Unknown) -> float:
        return sum(term.factor for term in self.terms if term.action.unknown == unknown)

    def constant(self, known: Values) -> float:
        """The sum of the terms that are known, with rounding error cleared from a zero."""
        products = [
            term.value(known)
            for term in self.terms
            if term.action.unknown is None or term.action.unknown in known
        ]
        total = math.fsum(products)
        return total if abs(total) > 1e-10 * sum(map(abs, products)) else 0.0


@dataclass(frozen=True)
class Step:
    """As many equations as unknowns, solved together: nearly always one."""

    balances: tuple[Balance, ...]
    found: Values

    @property
    def body(self) -> FreeBody:
        return self.balances[0].body

    @property
    def bodies(self) -> tuple[FreeBody, ...]:
        return tuple(dict.fromkeys(equation.body for equation in self.balances))


def terms_of(action: Action, total: Sum, size: float) -> list[Term]:
    """An inclined force enters a moment by its components, at the handier end of its bar."""
    if action.direction is None:
        return [Term(action, 1.0)] if isinstance(total, MomentSum) else []
    if isinstance(total, ForceSum):
        share = dot(action.direction, total.direction)
        return [Term(action, share)] if abs(share) > TINY else []
    points = [action.point] if action.far_point is None else [action.point, action.far_point]
    (fx, fy), choices = action.direction, []
    for point in points:
        dx, dy = difference(point, total.centre)
        if abs(dx * fy - dy * fx) <= TINY * size:
            return []
        choices.append(
            [
                Term(action, share * math.copysign(1.0, arm), abs(arm))
                for share, arm in ((fy, dx), (-fx, dy))
                if abs(share) > TINY / 4 and abs(arm) > TINY * size / 4
            ]
        )
    return min(choices, key=len)


def balance(body: FreeBody, total: Sum) -> Balance:
    terms = (term for action in body.actions for term in terms_of(action, total, body.size))
    return Balance(body, total, tuple(terms))


def solve_together(balances: Sequence[Balance], known: Values) -> Step:
    unknowns = list(dict.fromkeys(u for b in balances for u in b.unknowns if u not in known))
    matrix = [[b.coefficient(unknown) for unknown in unknowns] for b in balances]
    constants = [-b.constant(known) for b in balances]
    if len(unknowns) == 1:
        return Step(tuple(balances), {unknowns[0]: constants[0] / matrix[0][0] + 0.0})
    roots = np.linalg.solve(matrix, constants)
    roots[np.abs(roots) <= 1e-13 * np.abs(roots).max()] = 0.0
    return Step(tuple(balances), dict(zip(unknowns, map(float, roots), strict=True)))


def values_of(steps: Iterable[Step]) -> dict[Unknown, float]:
    return {unknown: value for step in steps for unknown, value in step.found.items()}


def needed(steps: Sequence[Step], wanted: Iterable[Unknown]) -> tuple[Step, ...]:
    """Only the steps that lead to `wanted`."""
    missing, kept = set(wanted), []
    for step in reversed(steps):
        if missing & step.found.keys():
            kept.append(step)
            missing.update(unknown for b in step.balances for unknown in b.unknowns)
    return tuple(reversed(kept))

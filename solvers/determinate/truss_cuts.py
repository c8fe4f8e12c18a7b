"""Cuts through a truss that lay one bar's force open to a single equation."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from solvers.asks import SectionForce
from solvers.determinate.actions import RIGHT, UP, Unknown, bar_pull, node_actions
from solvers.determinate.balance import (
    ForceSum,
    FreeBody,
    MomentSum,
    Step,
    Sum,
    Values,
    balance,
    solve_together,
    values_of,
)
from solvers.determinate.choosing import clever_sums, is_joint, left_in
from solvers.model import Structure

_MOST_BARS = 5


@dataclass(frozen=True)
class _Option:
    body: FreeBody
    sum: Sum
    others: frozenset[Unknown]  # the bars that must be known first


def severed(body: FreeBody) -> list[str]:
    """The bars that were cut to free this body."""
    return [a.unknown.member for a in body.actions if isinstance(a.unknown, SectionForce)]


class TrussCutter:
    """Of cuts that are equally small, it prefers the one through most of the `wanted` bars."""

    def __init__(self, structure: Structure, wanted: Collection[str] = ()) -> None:
        self.structure, self._wanted = structure, frozenset(wanted)
        self._bars_at = {node: structure.members_at(node) for node in structure.nodes}
        self._bodies: dict[str, list[FreeBody]] = {}

    def body(self, joints: Sequence[str]) -> FreeBody:
        structure, inside = self.structure, set(joints)
        actions, members = [], []
        for joint in joints:
            actions += node_actions(structure, joint)
            for bar in self._bars_at[joint]:
                if not inside.issuperset(bar.ends):
                    actions.append(bar_pull(structure, bar, joint))
                elif joint == bar.first:
                    members.append(bar.name)
        return FreeBody(tuple(members), tuple(joints), tuple(actions), structure.size)

    def isolate(
        self, bar: str, known: Values, last: FreeBody | None = None, depth: int = 1
    ) -> list[Step] | None:
        """Steps that end in this bar's force, after at most `depth` rounds of other cuts.

        `known` holds the reactions. The free body `last` is used again if it will serve.
        """
        options = sorted(self._options(bar, known), key=lambda o: _labour(o, last, self._wanted))
        for option in options:
            if len(option.others) > (2 if depth else 0):
                break
            steps: list[Step] = []
            for other in severed(option.body):
                so_far = {**known, **values_of(steps)}
                if SectionForce("N", other) in option.others - so_far.keys():
                    steps += self.isolate(other, so_far, last, depth - 1) or []
            so_far = {**known, **values_of(steps)}
            if SectionForce("N", bar) in so_far:
                return steps
            if option.others <= so_far.keys():
                return [*steps, solve_together([balance(option.body, option.sum)], so_far)]
        return None

    def _options(self, bar: str, known: Values) -> Iterator[_Option]:
        wanted = SectionForce("N", bar)
        if bar not in self._bodies:
            self._bodies[bar] = [self.body(side) for side in self._sides(bar)]
        for body in self._bodies[bar]:
            pulls = [a for a in body.actions if isinstance(a.unknown, SectionForce)]
            others = [pull for pull in pulls if pull.unknown != wanted]
            sums: list[Sum] = [ForceSum(UP), ForceSum(RIGHT)]
            for total in sums + clever_sums(others, self.structure.nodes, body.size):
                left = left_in(body, total, known)
                if wanted in left:
                    yield _Option(body, total, left - {wanted})

    def _sides(self, bar: str) -> list[tuple[str, ...]]:
        """Both sides of every small cut: each route between the bar's ends must lose a bar."""
        first, second = self.structure.members[bar].ends
        sides: dict[tuple[str, ...], None] = {}
        cuts = [frozenset([bar])]
        for _ in range(_MOST_BARS):
            wider: dict[frozenset[str], None] = {}
            for cut in cuts:
                routes = self._routes(first, second, cut)
                if second in routes:
                    wider.update({cut | {name}: None for name in routes[second]})
                    continue
                for reached in (routes, self._routes(second, first, cut)):
                    sides[tuple(node for node in self.structure.nodes if node in reached)] = None
            cuts = list(wider)
        return list(sides)

    def _routes(self, start: str, goal: str, cut: frozenset[str]) -> dict[str, tuple[str, ...]]:
        """The shortest chain of uncut bars to each joint, searched until `goal` is reached."""
        routes: dict[str, tuple[str, ...]] = {start: ()}
        queue = [start]
        for joint in queue:
            for bar in self._bars_at[joint]:
                far = bar.far_end(joint)
                if bar.name not in cut and far not in routes:
                    routes[far] = (*routes[joint], bar.name)
                    queue.append(far)
            if goal in routes:
                break
        return routes


def _labour(option: _Option, last: FreeBody | None, wanted: frozenset[str]) -> tuple[int, ...]:
    body, total = option.body, option.sum
    terms = balance(body, total).terms if len(option.others) <= 2 else ()
    leans_on = {t.action.unknown for t in terms if isinstance(t.action.unknown, SectionForce)}
    awkward = (
        total.node is None if isinstance(total, MomentSum) else total.direction not in (UP, RIGHT)
    )
    return (
        len(option.others),
        body != last,
        is_joint(body),
        len(severed(body)),
        -len(wanted.intersection(severed(body))),
        len(leans_on),
        len(body.actions),
        len(body.nodes),
        awkward,
        len(terms),
    )

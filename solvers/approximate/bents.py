"""Columns and girders, and the storeys that they make."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from solvers.approximate.limits import refusal
from solvers.framing.runs import IN_LINE, Run, find_runs
from solvers.model import FIXED, Member, Structure


@dataclass(frozen=True)
class Storey:
    """Columns from left to right, and the girders that join their tops."""

    columns: tuple[Run, ...]
    girders: tuple[Run, ...]
    level: float  # of the girders
    hinge_level: float  # of the columns' assumed hinges

    @property
    def joints(self) -> tuple[str, ...]:
        return tuple(column.second for column in self.columns)


def columns_and_girders(
    structure: Structure, members: Sequence[Member], method: str
) -> tuple[list[Run], list[Run]]:
    """Each list runs from the top down, and from left to right."""
    for member in members:
        if member.kind == "bar":
            raise refusal(method, f"it is for rigid frames, and {member.name} is a bar")
    runs = sorted(find_runs(structure, members, through_hinges=True), key=_reading_order)
    for run in runs:
        if not run.vertical and not run.level:
            reason = (
                f"it is for upright columns and level girders, and {run.members[0].name} slopes"
            )
            raise refusal(method, reason)
    columns, girders = [run for run in runs if run.vertical], [run for run in runs if run.level]
    if not columns or not girders:
        raise refusal(method, "it is for a frame of columns and girders")
    on_columns = {node for column in columns for node in column.nodes}
    for girder in girders:
        for node in (girder.first, girder.second):
            if node not in on_columns or node in structure.supports:
                raise refusal(method, f"the girder's end at {node} is not carried by a column")
    return columns, girders


def _reading_order(run: Run) -> tuple[float, float]:
    x, y = run.axis.second
    return -round(y / run.structure.size, 9), x


def foot_is_fixed(structure: Structure, node: str, method: str) -> bool:
    """True for a fixed foot and false for a pinned one; any other is refused."""
    x, y, rz = structure.supports[node].stiffness
    if x != FIXED or y != FIXED or rz not in (0, FIXED):
        raise refusal(method, f"each foot must be pinned or fixed, and {node} is neither")
    hinged = all(m.hinged_at(node) for m in structure.members_at(node))
    return rz == FIXED and not hinged


def find_storeys(structure: Structure, method: str) -> tuple[Storey, ...]:
    """From the top down."""
    columns, girders = columns_and_girders(structure, list(structure.members.values()), method)
    tops = {column.second: column for column in columns}
    for node in structure.supports:
        if node in tops or all(column.first != node for column in columns):
            raise refusal(method, f"the support at {node} is not at the foot of a column")
    storeys: list[Storey] = []
    for level, row in _by_level(columns).items():
        spanning = [girder for girder in girders if _same(girder.axis.first[1], level, structure)]
        bays = [(left.second, right.second) for left, right in pairwise(row)]
        if not bays or bays != [(girder.first, girder.second) for girder in spanning]:
            reason = (
                f"the floor at {row[0].second} needs a girder in each bay, from column to column"
            )
            raise refusal(method, reason)
        hinges = [_hinge_level(column, method) for column in row]
        if not all(_same(hinge, hinges[0], structure) for hinge in hinges):
            raise refusal(
                method,
                f"the columns under the floor at {row[0].second} differ in height or in their "
                "feet, so their assumed hinges are not on one level",
            )
        storeys.append(Storey(tuple(row), tuple(spanning), level, hinges[0]))
    for storey, below in zip(storeys, [*storeys[1:], None], strict=True):
        for column in storey.columns:
            if column.first not in (below.joints if below else structure.supports):
                reason = f"the column at {column.first} does not stand on the floor below"
                raise refusal(method, reason)
    if sum(len(storey.girders) for storey in storeys) < len(girders):
        raise refusal(method, "a girder does not lie at the top of a storey")
    return tuple(storeys)


def _by_level(columns: Iterable[Run]) -> Mapping[float, list[Run]]:
    rows: dict[float, list[Run]] = {}
    for column in columns:
        top = column.axis.second[1]
        level = next((level for level in rows if _same(level, top, column.structure)), top)
        rows.setdefault(level, []).append(column)
    return rows


def _hinge_level(column: Run, method: str) -> float:
    structure, foot = column.structure, column.axis.first[1]
    if column.first in structure.supports and not foot_is_fixed(structure, column.first, method):
        return foot
    return foot + column.length / 2


def _same(one: float, other: float, structure: Structure) -> bool:
    return math.isclose(one, other, abs_tol=IN_LINE * structure.size)

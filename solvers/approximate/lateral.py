"""What the portal and cantilever methods share: a hinge in every column and girder.

Signs are those of a frame pushed to the right. A column's shear is the share of that push which it
carries down. A girder's shear lifts its left joint and presses on its right one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from solvers.approximate.bents import Storey, find_storeys
from solvers.approximate.limits import refusal, require_free_hinges, require_plain
from solvers.framing.runs import Run
from solvers.framing.transfer import applied_at
from solvers.model import NodeLoad, Structure, Triple
from solvers.response import Response


@dataclass(frozen=True)
class ColumnForces:
    run: Run
    shear: float
    tension: float
    above_hinge: float  # the length from the hinge to the top

    @property
    def below_hinge(self) -> float:
        return self.run.length - self.above_hinge

    @property
    def foot_moment(self) -> float:
        return self.shear * self.below_hinge


@dataclass(frozen=True)
class GirderForces:
    run: Run
    shear: float
    tension: float


@dataclass(frozen=True)
class StoreyForces:
    storey: Storey
    loads: tuple[tuple[float, float], ...]  # each floor's push and level, from this floor up
    columns: tuple[ColumnForces, ...]
    girders: tuple[GirderForces, ...]
    above: tuple[ColumnForces | None, ...]  # what stands on each joint


@dataclass(frozen=True)
class LateralSteps:
    storeys: tuple[StoreyForces, ...]  # from the top down
    response: Response


def net(parts: Sequence[float]) -> float:
    """A sum that is exactly zero where its parts cancel."""
    total = sum(parts)
    return total if abs(total) > 1e-12 * max(map(abs, parts)) else 0.0


def loaded_storeys(structure: Structure, method: str) -> tuple[Storey, ...]:
    require_plain(structure, method)
    storeys = find_storeys(structure, method)
    joints = {joint for storey in storeys for joint in storey.joints}
    for load in structure.loads:
        if not isinstance(load, NodeLoad) or load.fy or load.m or load.node not in joints:
            raise refusal(
                method,
                "it takes only horizontal forces at the joints of the floors",
                "Put wind at the floors, and work vertical loads apart by the method 'inflection'.",
            )
    return storeys


def floor_loads(structure: Structure, storeys: Sequence[Storey]) -> tuple[tuple[float, float], ...]:
    pushes = [sum(applied_at(structure, joint)[0] for joint in s.joints) for s in storeys]
    return tuple((push, s.level) for push, s in zip(pushes, storeys, strict=True) if push)


def standing_on(storey: Storey, done: Sequence[StoreyForces]) -> tuple[ColumnForces | None, ...]:
    feet: Mapping[str, ColumnForces] = {c.run.first: c for c in done[-1].columns} if done else {}
    return tuple(feet.get(joint) for joint in storey.joints)


def complete_storey(
    storey: Storey,
    loads: tuple[tuple[float, float], ...],
    above: tuple[ColumnForces | None, ...],
    column_shears: Sequence[float],
    girder_shears: Sequence[float],
) -> StoreyForces:
    """The axial forces, from each joint's balance of forces."""
    columns, girders = [], []
    beside = [0.0, *girder_shears, 0.0]
    girder_tension = 0.0
    for i, (column, shear, upper) in enumerate(
        zip(storey.columns, column_shears, above, strict=True)
    ):
        tension = net((upper.tension if upper else 0.0, beside[i + 1], -beside[i]))
        columns.append(ColumnForces(column, shear, tension, storey.level - storey.hinge_level))
        push = applied_at(column.structure, column.second)[0] + (upper.shear if upper else 0.0)
        girder_tension = net((girder_tension, shear, -push))
        if i < len(storey.girders):
            girders.append(GirderForces(storey.girders[i], girder_shears[i], girder_tension))
    return StoreyForces(storey, loads, tuple(columns), tuple(girders), above)


def assemble(structure: Structure, storeys: Sequence[StoreyForces], method: str) -> LateralSteps:
    forces: dict[str, Triple] = {}
    for storey in storeys:
        for column in storey.columns:
            forces |= column.run.start_forces((-column.shear, -column.tension, column.foot_moment))
        for girder in storey.girders:
            moment = girder.shear * girder.run.length / 2
            forces |= girder.run.start_forces((-girder.tension, -girder.shear, -moment))
    return LateralSteps(tuple(storeys), require_free_hinges(Response(structure, forces), method))


def column_areas(storey: Storey, method: str) -> tuple[float, ...]:
    """Each column's A; or 1 for each, where none is given."""
    areas = [{member.A for member in column.members} for column in storey.columns]
    if any(len(area) > 1 for area in areas) or 0 < areas.count({None}) < len(areas):
        raise refusal(
            method,
            f"the columns under the floor at {storey.joints[0]} do not each have one area",
            "Give every column of the storey one area A, or none of them, for equal areas.",
        )
    return tuple(area.pop() or 1.0 for area in areas)

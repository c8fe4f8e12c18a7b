"""The portal method: hinges at mid-length, and an inner column takes twice an outer one's shear."""

from solvers.approximate.bents import Storey
from solvers.approximate.lateral import (
    ColumnForces,
    LateralSteps,
    StoreyForces,
    assemble,
    complete_storey,
    floor_loads,
    loaded_storeys,
    standing_on,
)
from solvers.model import Structure
from solvers.response import Response

APPROXIMATE = True
NAME = "portal"


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure) -> LateralSteps:
    storeys = loaded_storeys(structure, NAME)
    done: list[StoreyForces] = []
    for count, storey in enumerate(storeys, 1):
        loads, above = floor_loads(structure, storeys[:count]), standing_on(storey, done)
        bays = len(storey.girders)
        outer = sum(push for push, _ in loads) / (2 * bays)
        shears = [outer, *[2 * outer] * (bays - 1), outer]
        done.append(
            complete_storey(storey, loads, above, shears, _girder_shears(storey, shears, above))
        )
    return assemble(structure, done, NAME)


def _girder_shears(
    storey: Storey, column_shears: list[float], above: tuple[ColumnForces | None, ...]
) -> list[float]:
    """From the balance of moments at each joint, left to right."""
    shears, moment = [], 0.0
    for girder, shear, upper in zip(storey.girders, column_shears, above, strict=False):
        columns = shear * (storey.level - storey.hinge_level) + (upper.foot_moment if upper else 0)
        moment = columns - moment
        shears.append(moment / (girder.length / 2))
    return shears

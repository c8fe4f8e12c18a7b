"""The cantilever method: hinges at mid-length, and column stresses as in a beam's cross-section."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from solvers.approximate.bents import Storey
from solvers.approximate.lateral import (
    ColumnForces,
    LateralSteps,
    StoreyForces,
    assemble,
    column_areas,
    complete_storey,
    floor_loads,
    loaded_storeys,
    standing_on,
)
from solvers.model import Structure
from solvers.response import Response

APPROXIMATE = True
NAME = "cantilever"


@dataclass(frozen=True)
class ColumnSection:
    """A storey's columns as one cross-section. Positions are from the left-hand column."""

    areas: tuple[float, ...]
    positions: tuple[float, ...]

    @property
    def centroid(self) -> float:
        return sum(A * x for A, x in zip(self.areas, self.positions, strict=True)) / sum(self.areas)

    @property
    def distances(self) -> tuple[float, ...]:
        """To the left of the centroid, which is the side that a push to the right lifts."""
        gaps = (self.centroid - x for x in self.positions)
        return tuple(gap if abs(gap) > 1e-12 * self.positions[-1] else 0.0 for gap in gaps)

    @property
    def second_moment(self) -> float:
        return sum(A * d**2 for A, d in zip(self.areas, self.distances, strict=True))

    def tensions(self, overturning: float) -> list[float]:
        stress = overturning / self.second_moment
        return [stress * A * d for A, d in zip(self.areas, self.distances, strict=True)]


def respond(structure: Structure) -> Response:
    return work(structure).response


def column_section(storey: Storey) -> ColumnSection:
    positions = accumulate((girder.length for girder in storey.girders), initial=0.0)
    return ColumnSection(column_areas(storey, NAME), tuple(positions))


def work(structure: Structure) -> LateralSteps:
    storeys = loaded_storeys(structure, NAME)
    done: list[StoreyForces] = []
    for count, storey in enumerate(storeys, 1):
        loads, above = floor_loads(structure, storeys[:count]), standing_on(storey, done)
        overturning = sum(push * (level - storey.hinge_level) for push, level in loads)
        tensions = column_section(storey).tensions(overturning)
        gains = [
            N - (upper.tension if upper else 0) for N, upper in zip(tensions, above, strict=True)
        ]
        girder_shears = list(accumulate(gains[:-1]))
        column_shears = _column_shears(storey, girder_shears, above)
        done.append(complete_storey(storey, loads, above, column_shears, girder_shears))
    return assemble(structure, done, NAME)


def _column_shears(
    storey: Storey, girder_shears: Sequence[float], above: tuple[ColumnForces | None, ...]
) -> list[float]:
    """From the balance of moments at each joint."""
    moments = [
        0.0,
        *(V * g.length / 2 for V, g in zip(girder_shears, storey.girders, strict=True)),
        0.0,
    ]
    return [
        (moments[i] + moments[i + 1] - (upper.foot_moment if upper else 0.0))
        / (storey.level - storey.hinge_level)
        for i, upper in enumerate(above)
    ]

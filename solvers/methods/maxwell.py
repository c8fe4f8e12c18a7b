"""Maxwell's reciprocal law: put a unit load where the displacement is wanted, and measure how far
it moves each real load."""

from dataclasses import dataclass

from solvers.asks import Displacement
from solvers.hand_deflection.forces import (
    Concentrated,
    components,
    real_forces,
    require_loads_alone,
    unit_loads,
    virtual_forces,
)
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.virtual import work_terms


@dataclass(frozen=True)
class Reciprocal:
    """`flexibility` is the displacement `along` a real load, under the unit load."""

    along: Displacement
    load: float
    probe: Response  # a unit load there, with which virtual work measures it
    flexibility: float


@dataclass(frozen=True)
class MaxwellSteps:
    unit: Response
    reciprocals: tuple[Reciprocal, ...]

    @property
    def value(self) -> float:
        return sum(each.load * each.flexibility for each in self.reciprocals)


def _loads(structure: Structure) -> list[tuple[Displacement, float]]:
    require_loads_alone(structure, "maxwell")
    concentrated = [load for load in structure.loads if isinstance(load, Concentrated)]
    if len(concentrated) != len(structure.loads):
        raise InputError(
            "The method 'maxwell' exchanges the places of forces and couples, and this structure "
            "has a spread load. Use the method 'virtual-work'."
        )
    return [part for load in concentrated for part in components(load).items()]


def work(structure: Structure, ask: Displacement, sense: float = 1.0) -> MaxwellSteps:
    """With a `sense` of -1 the unit load, and so the value, is reversed."""
    unit = real_forces(structure, unit_loads(structure, ask, sense))
    reciprocals = []
    for along, load in _loads(structure):
        probe = virtual_forces(structure, unit_loads(structure, along))
        reciprocals.append(Reciprocal(along, load, probe, work_terms(unit, probe).total))
    return MaxwellSteps(unit, tuple(reciprocals))


def respond(structure: Structure) -> Response:
    _loads(structure)
    return real_forces(structure)


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value

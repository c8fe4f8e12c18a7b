"""Castigliano's second theorem: a displacement is the strain energy's derivative by its load."""

import math
from dataclasses import dataclass, replace

from solvers.asks import Displacement
from solvers.hand_deflection.forces import (
    Concentrated,
    components,
    real_forces,
    require_loads_alone,
    same_movement,
    unit_loads,
)
from solvers.model import Load, Structure
from solvers.response import Response
from solvers.virtual import work_terms


@dataclass(frozen=True)
class CastiglianoSteps:
    """Every force is `rest` + P × `derivative`."""

    load: float  # the value of P: zero for a dummy load
    sense: float  # -1 where P acts against the asked displacement's positive sense
    rest: Response
    derivative: Response
    along_load: float

    @property
    def value(self) -> float:
        return self.sense * self.along_load


def _without(structure: Structure, ask: Displacement) -> tuple[list[Load], float]:
    """The loads less the one that acts along `ask`, and that one's size."""
    rest, size = list[Load](), 0.0
    for load in structure.loads:
        if isinstance(load, Concentrated):
            for movement, part in components(load).items():
                if same_movement(structure, movement, ask):
                    size += part
                    fx, fy, m = (
                        0.0 if i == ask.component else value
                        for i, value in enumerate((load.fx, load.fy, load.m))
                    )
                    load = replace(load, fx=fx, fy=fy, m=m)
        if not isinstance(load, Concentrated) or components(load):
            rest.append(load)
    return rest, size


def work(structure: Structure, ask: Displacement, dummy: float = 1.0) -> CastiglianoSteps:
    """`dummy` is the sense of the load that is added where none acts."""
    require_loads_alone(structure, "castigliano")
    others, size = _without(structure, ask)
    sense = math.copysign(1.0, size or dummy)
    rest = real_forces(structure, others)
    derivative = real_forces(structure, unit_loads(structure, ask, sense))
    along = (
        work_terms(rest, derivative).total + abs(size) * work_terms(derivative, derivative).total
    )
    return CastiglianoSteps(abs(size), sense, rest, derivative, along)


def respond(structure: Structure) -> Response:
    require_loads_alone(structure, "castigliano")
    return real_forces(structure)


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value

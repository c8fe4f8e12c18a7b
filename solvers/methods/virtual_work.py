"""The unit-load method: a unit load's work equals that of its forces on the real strains."""

from dataclasses import dataclass

from solvers.asks import Displacement
from solvers.hand_deflection.forces import real_forces, unit_loads, virtual_forces
from solvers.model import Structure
from solvers.response import Response
from solvers.virtual import WorkTerms, work_terms


@dataclass(frozen=True)
class VirtualWorkSteps:
    real: Response
    virtual: Response
    terms: WorkTerms

    @property
    def value(self) -> float:
        return self.terms.total


def work(
    structure: Structure, ask: Displacement, real: Response | None = None, sense: float = 1.0
) -> VirtualWorkSteps:
    """With a `sense` of -1 the unit load, and so the value, is reversed."""
    real = real or real_forces(structure)
    virtual = virtual_forces(structure, unit_loads(structure, ask, sense))
    return VirtualWorkSteps(real, virtual, work_terms(real, virtual))


def respond(structure: Structure) -> Response:
    return real_forces(structure)


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value

"""Real work: what one load does as it grows, ½PΔ, is stored as strain energy."""

from collections.abc import Mapping
from dataclasses import dataclass

from solvers.asks import Displacement
from solvers.hand_deflection.forces import (
    Concentrated,
    components,
    real_forces,
    require_loads_alone,
    same_movement,
)
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.virtual import work_terms


@dataclass(frozen=True)
class RealWorkSteps:
    real: Response
    load: float  # positive in the sense of the asked displacement
    energy: float
    energies: Mapping[str, float]  # what each member stores

    @property
    def value(self) -> float:
        return 2 * self.energy / self.load


def _only_load(structure: Structure) -> tuple[Displacement, float]:
    require_loads_alone(structure, "real-work")
    concentrated = [load for load in structure.loads if isinstance(load, Concentrated)]
    parts = [part for load in concentrated for part in components(load).items()]
    if len(parts) != 1 or len(concentrated) != len(structure.loads):
        raise InputError(
            "The method 'real-work' has one equation, so it suits a structure with a single "
            "horizontal force, vertical force or couple. Use the method 'virtual-work'."
        )
    return parts[0]


def work(structure: Structure, ask: Displacement) -> RealWorkSteps:
    movement, load = _only_load(structure)
    if not same_movement(structure, movement, ask):
        raise InputError(
            f"The method 'real-work' finds only the displacement along the load, {movement}, "
            f"and not {ask}. Use the method 'virtual-work'."
        )
    real = real_forces(structure)
    terms = work_terms(real, real)
    energies = {name: share / 2 for name, share in terms.by_member.items()}
    return RealWorkSteps(real, load, terms.total / 2, energies)


def respond(structure: Structure) -> Response:
    _only_load(structure)
    return real_forces(structure)


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value

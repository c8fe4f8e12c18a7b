"""Reactions and internal forces of a determinate structure, one free body at a time."""

from dataclasses import dataclass

from solvers.determinate.balance import Step, Values, values_of
from solvers.determinate.end_forces import response_from
from solvers.determinate.reactions import connection_steps, require_determinate
from solvers.model import Structure
from solvers.response import Response


@dataclass(frozen=True)
class EquilibriumSteps:
    steps: tuple[Step, ...]  # reactions first, then the forces at pins and in bars
    values: Values
    response: Response


def work(structure: Structure) -> EquilibriumSteps:
    require_determinate(structure, "equilibrium")
    steps = connection_steps(structure)
    values = values_of(steps)
    return EquilibriumSteps(steps, values, response_from(structure, values))


def respond(structure: Structure) -> Response:
    return work(structure).response

"""Least work: the redundants take the values that make the strain energy least.

With temperature, misfit or settlement, what is least is the complementary energy, which adds the
work of the forces on those movements.
"""

from dataclasses import dataclass

import numpy as np

from solvers.asks import Force
from solvers.compatibility import own_movement
from solvers.geometry import Array
from solvers.methods.force import ForceMethod
from solvers.model import Settlement, Structure
from solvers.response import Response, combined


@dataclass(frozen=True)
class LeastWorkSteps:
    """U = constant + linear·X + X·quadratic·X / 2."""

    redundants: tuple[Force, ...]
    primary: Response  # the forces with every redundant zero
    rates: tuple[Response, ...]  # their derivatives by each redundant
    constant: float
    linear: Array
    quadratic: Array
    X: Array
    response: Response


def work(structure: Structure) -> LeastWorkSteps:
    statics = ForceMethod(structure).work()
    primary, rates = statics.primary, statics.unit_states
    energy, imposed = _energy_form(structure, (primary, *rates))
    linear, quadratic = energy[0, 1:] + imposed[1:], energy[1:, 1:]
    least = np.linalg.solve(quadratic, -linear).astype(float)
    response = combined(structure, zip((1.0, *least), (primary, *rates), strict=True))
    constant = float(energy[0, 0] / 2 + imposed[0])
    return LeastWorkSteps(
        statics.redundants, primary, rates, constant, linear, quadratic, least, response
    )


def respond(structure: Structure) -> Response:
    return work(structure).response


def _energy_form(structure: Structure, states: tuple[Response, ...]) -> tuple[Array, Array]:
    """Twice the strain energy as a quadratic form in the states, and their imposed work."""
    energy, imposed = np.zeros((len(states), len(states))), np.zeros(len(states))
    for name, member in structure.members.items():
        loaded = states[0].loaded(name)
        points = loaded.samples()
        forces = [points.forces(s.start_forces[name], loaded=s is states[0]) for s in states]
        axial, _, moment = np.array(forces).reshape(len(states), 3, -1).transpose(1, 0, 2)
        ds, bending_ds = points.ds.ravel(), points.bending_ds.ravel()
        energy += member.bending_flexibility * (moment * bending_ds) @ moment.T
        energy += member.axial_flexibility * (axial * ds) @ axial.T
        imposed += (loaded.strain * axial + loaded.curvature * moment) @ ds
    reactions = {n: np.array([s.own_reaction(n) for s in states]) for n in structure.supports}
    for node, support in structure.supports.items():
        give = [1 / stiffness if stiffness else 0.0 for stiffness in support.stiffness]
        energy += (reactions[node] * give) @ reactions[node].T
    for load in structure.loads:
        if isinstance(load, Settlement):
            imposed -= reactions[load.node] @ own_movement(structure, load)
    return energy, imposed

"""The direct stiffness method, with exact constraints for members that cannot deform.

It shares only the model, a member's own statics, the test for a mechanism and plain linear algebra
with the force method, so that each can check the other.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from solvers.asks import Force, Reaction
from solvers.assembly import ElementAssembly, ElementLoading
from solvers.compatibility import Compatibility, prescribed_movements
from solvers.model import Dislocation, Load, Settlement, Structure, Triple
from solvers.response import OnDemand, Response
from solvers.statics import own_choice, primary_inverse, stable_equations
from solvers.stiffness_matrix import StiffnessMatrix
from solvers.sweeping.displacements import SweptDisplacements
from solvers.sweeping.sweep import Unsettled


class StiffnessMethod:
    """Ready for any number of load cases.

    A large structure is swept, and gets its whole matrix only if its steps are asked for.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._equations = equations = stable_equations(structure)
        self.degree = equations.degree
        self._assembly = ElementAssembly(structure)
        self.freedoms = self._assembly.freedoms
        self._swept = None
        if equations.stages:
            with suppress(Unsettled):
                self._swept = SweptDisplacements(self._assembly, equations.stages)
        if not self._swept:
            _ = self.whole  # refuses a rigid member that is held too much

    @cached_property
    def whole(self) -> StiffnessMatrix:
        return StiffnessMatrix(self._assembly)

    def loading(self, loads: Sequence[Load]) -> ElementLoading:
        return self._assembly.loading(replace(self.structure, loads=tuple(loads)))

    def solve(self, loads: Sequence[Load] | None = None) -> Response:
        case = self.structure if loads is None else replace(self.structure, loads=tuple(loads))
        assembly, loading = self._assembly, self._assembly.loading(case)
        swept = self._swept.solve(loading) if self._swept else None
        moves, multipliers = swept or self.whole.solve(loading)

        def start_force(name: str) -> Triple:
            element = assembly.elements[name]
            ends, free_deformation = loading.held.get(name) or (np.zeros(6), np.zeros(3))
            deformation = assembly.shapes[name] @ moves[self.freedoms.of_member[name]]
            natural = element.stiffness @ (deformation - free_deformation)
            if element.constraints:
                natural[element.constraints] = multipliers[assembly.constraints[name]]
            fx, fy, couple = (natural @ element.shape + ends)[:3].tolist()
            return fx, fy, 0.0 if element.member.hinges[0] else couple

        displacements = OnDemand(case.nodes, lambda node: self.freedoms.displacement(node, moves))
        return Response(case, OnDemand(case.members, start_force), displacements)

    def compatibility(self, redundants: Sequence[Force] | None = None) -> Compatibility:
        """D0 and f of the primary structure, whose stiffness along the releases is f's inverse.

        That stiffness is measured: open each release by one unit while the others stay shut.
        """
        structure = self.structure
        chosen = tuple(redundants or structure.redundants or own_choice(self._equations))
        primary_inverse(self._equations, chosen)  # refuses an inadmissible choice
        opened = [self.solve([self._opening(force)]) for force in chosen]
        stiffness = np.array([[state.redundant(force) for state in opened] for force in chosen])
        f = np.linalg.inv(stiffness.reshape(len(chosen), len(chosen))).astype(float)
        response = self._own_response
        x = np.array([response.redundant(force) for force in chosen])
        prescribed = prescribed_movements(structure, structure.loads, chosen)
        return Compatibility(chosen, prescribed - f @ x, f, prescribed, x)

    @cached_property
    def _own_response(self) -> Response:
        return self.solve()

    def _opening(self, force: Force) -> Load:
        if not isinstance(force, Reaction):
            return Dislocation(force.member, force.at, force.kind, -1.0)
        x, y, rz = (float(force.component == component) for component in range(3))
        return Settlement(force.node, *self.structure.supports[force.node].to_global(x, y), rz)


def respond(structure: Structure) -> Response:
    return StiffnessMethod(structure).solve()

"""A load case as the force method takes it, in the scale of the joint equations."""

from collections.abc import Sequence

import numpy as np

from solvers.asks import Force, SectionForce
from solvers.compatibility import own_movement
from solvers.flexibility import Law, free_deformations, load_deformations, real_compliance
from solvers.geometry import Array
from solvers.joints import JointEquations
from solvers.model import NodeLoad, Settlement, Structure
from solvers.sections import loaded_members


class ForceLoading:
    """Its arrays hold the deformation on which each unknown force works."""

    def __init__(self, equations: JointEquations, case: Structure) -> None:
        self._equations, self.case = equations, case
        self.loaded = loaded_members(case)
        self.imposed = self._imposed()  # by temperature, misfit and settlement
        self.initial = self.imposed + self.load_terms(real_compliance)  # with every unknown zero

    def on_joints(self) -> list[float]:
        equations, right = self._equations, [0.0] * self._equations.count
        for load in self.case.loads:
            if isinstance(load, NodeLoad):
                values = (load.fx, load.fy, load.m / equations.size)
                for row, value in zip(equations.rows[load.node], values, strict=False):
                    right[row] += value
        for member in self.loaded.values():
            start = member.simply_supported()
            for node, force in zip(
                member.member.ends, (start, member.end_force(start)), strict=True
            ):
                right[equations.rows[node][0]] -= force[0]
                right[equations.rows[node][1]] -= force[1]
        return right

    def at_release(self, cut: Force) -> float:
        """What the unknowns must supply at a release, to cancel its member's own loads there."""
        if isinstance(cut, SectionForce) and (member := self.loaded.get(cut.member)):
            forces = member.section(member.simply_supported(), cut.at, cut.before)
            return -forces[cut.component] / self._equations.scale(cut)
        return 0.0

    def load_terms(self, law: Law) -> Array:
        terms = np.zeros(len(self._equations.columns))
        for name, member in self.loaded.items():
            self._add(terms, name, load_deformations(self._equations, member, law(member.member)))
        return terms

    def _imposed(self) -> Array:
        equations, imposed = self._equations, np.zeros(len(self._equations.columns))
        for name, member in self.loaded.items():
            if any(free := free_deformations(equations, member)):
                self._add(imposed, name, free)
        for load in self.case.loads:
            if isinstance(load, Settlement):
                for component, movement in enumerate(own_movement(self.case, load)):
                    if (column := equations.of_support.get((load.node, component))) is not None:
                        imposed[column] -= movement * (equations.size if component == 2 else 1.0)
        return imposed

    def _add(self, vector: Array, member: str, values: Sequence[float]) -> None:
        for component, column in self._equations.of_member[member]:
            vector[column] += values[component]

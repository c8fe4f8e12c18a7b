"""The force method: release, find D0 and f by virtual work, restore compatibility, superpose."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.asks import Force
from solvers.compatibility import Compatibility, prescribed_movements
from solvers.force_loading import ForceLoading
from solvers.geometry import Array
from solvers.model import Load, Structure, Triple
from solvers.primary import PrimaryStructure
from solvers.response import OnDemand, Response
from solvers.statics import own_choice, stable_equations
from solvers.sweeping.forces import SweptForces
from solvers.sweeping.sweep import Unsettled


@dataclass(frozen=True)
class ForceSteps(Compatibility):
    primary: Response  # the primary structure under the loads
    unit_states: tuple[Response, ...]  # and under each unit redundant
    response: Response


class ForceMethod:
    """Ready for any number of load cases.

    A large structure that names no redundants is swept, and gets a primary structure only if its
    steps are asked for.
    """

    def __init__(self, structure: Structure, redundants: Sequence[Force] | None = None) -> None:
        self.structure = structure
        self._equations = equations = stable_equations(structure)
        self.degree = equations.degree
        self._named = tuple(redundants or structure.redundants)
        self._swept = None
        if equations.stages and not self._named:
            with suppress(Unsettled):
                self._swept = SweptForces(equations, equations.stages)
        if not self._swept:
            _ = self._primary  # refuses redundants that will not do

    @cached_property
    def redundants(self) -> tuple[Force, ...]:
        return self._named or own_choice(self._equations)

    @cached_property
    def unit_states(self) -> tuple[Response, ...]:
        bare = self._loading(())
        return tuple(self._respond(bare, unit) for unit in (self._primary.units / self._scales).T)

    def solve(self, loads: Sequence[Load] | None = None) -> Response:
        loading = self._loading(loads)
        if self._swept and (found := self._swept.solve(loading)):
            return self._respond(loading, *found)
        return self._respond(loading, self._primary.restored(loading))

    def work(self, loads: Sequence[Load] | None = None) -> ForceSteps:
        loading, primary, scales = self._loading(loads), self._primary, self._scales
        forces, gaps = primary.under(loading)
        scaled_x = -np.linalg.solve(primary.f, gaps)
        prescribed = prescribed_movements(loading.case, loading.case.loads, self.redundants)
        return ForceSteps(
            self.redundants,
            D0=gaps / scales + prescribed,
            f=primary.f / np.outer(scales, scales),
            prescribed=prescribed,
            X=scaled_x * scales,
            primary=self._respond(loading, forces),
            unit_states=self.unit_states,
            response=self._respond(loading, forces + primary.units @ scaled_x),
        )

    def with_displacements(self, response: Response) -> Response:
        """Another method's forces, with the displacements that virtual work finds from them."""
        case, equations = response.structure, self._equations
        forces = np.zeros(len(equations.columns))
        for name, member in case.members.items():
            (fx, fy, couple), (cos, sin) = response.start_forces[name], member.axis.direction
            far_couple = response.end_force(name, member.second)[2]
            basic = -fx * cos - fy * sin, -couple / equations.size, far_couple / equations.size
            for component, column in equations.of_member[name]:
                forces[column] = basic[component]
        for (node, component), column in equations.of_support.items():
            scale = equations.size if component == 2 else 1.0
            forces[column] = response.own_reaction(node)[component] / scale
        loading = ForceLoading(equations, case)
        self._primary.under(loading)  # refuses what is imposed, if it cannot fit
        return Response(case, response.start_forces, self._respond(loading, forces).displacements)

    @cached_property
    def _primary(self) -> PrimaryStructure:
        return PrimaryStructure(self._equations, self.redundants)

    @cached_property
    def _scales(self) -> Array:
        return np.array([self._equations.scale(force) for force in self.redundants])

    def _loading(self, loads: Sequence[Load] | None) -> ForceLoading:
        case = self.structure if loads is None else replace(self.structure, loads=tuple(loads))
        return ForceLoading(self._equations, case)

    def _respond(
        self, loading: ForceLoading, forces: Array, moves: Array | None = None
    ) -> Response:
        """The joints' movements, if not given, are worked out when the first is read."""
        equations, case, loaded = self._equations, loading.case, loading.loaded
        values = forces.tolist()
        moved: list[float] = [] if moves is None else moves.tolist()

        def start_force(name: str) -> Triple:
            basic = [0.0, 0.0, 0.0]
            for component, column in equations.of_member[name]:
                basic[component] = values[column]
            pull, first, second = basic
            fx, fy, couple = equations.start_force(case.members[name], (pull, first, second))
            x, y, _ = loaded[name].simply_supported() if name in loaded else (0.0, 0.0, 0.0)
            return fx + x, fy + y, couple

        def displacement(node: str) -> Triple:
            if not moved:
                moved.extend(self._primary.moves(forces, loading).tolist())
            rows = equations.rows[node]
            return moved[rows[0]], moved[rows[1]], sum(moved[r] for r in rows[2:]) / equations.size

        return Response(
            case, OnDemand(case.members, start_force), OnDemand(case.nodes, displacement)
        )


def work(structure: Structure) -> ForceSteps:
    return ForceMethod(structure).work()


def respond(structure: Structure) -> Response:
    return ForceMethod(structure).solve()

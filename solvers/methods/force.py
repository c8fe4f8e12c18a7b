"""The force method: release, find D0 and f by virtual work, restore compatibility, superpose."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers import flexibility as member_work
from solvers.asks import Force, SectionForce
from solvers.compatibility import (
    Compatibility,
    forced_deformation,
    own_movement,
    prescribed_movements,
    rigid_redundancy,
)
from solvers.geometry import Array
from solvers.model import Load, Member, NodeLoad, Settlement, Structure, Triple
from solvers.response import OnDemand, Response
from solvers.sections import LoadedMember, loads_by_member
from solvers.statics import own_choice, primary_inverse, stable_equations

Loaded = dict[str, LoadedMember]
Law = Callable[[Member], member_work.Compliance]


@dataclass(frozen=True)
class ForceSteps(Compatibility):
    primary: Response  # the primary structure under the loads
    unit_states: tuple[Response, ...]  # and under each unit redundant
    response: Response


class ForceMethod:
    """One primary structure, ready for any number of load cases.

    Its arrays hold a force, or the deformation on which it works, for each unknown of the joint
    equations, and in their scale.
    """

    def __init__(self, structure: Structure, redundants: Sequence[Force] | None = None) -> None:
        self.structure = structure
        self._equations = equations = stable_equations(structure)
        self.degree = equations.degree
        self.redundants = tuple(redundants or structure.redundants or own_choice(equations))
        self._inverse = primary_inverse(equations, self.redundants)
        self._released = slice(equations.count, equations.count + len(self.redundants))
        self._scales = np.array([equations.scale(force) for force in self.redundants])
        self._flexibility = self._assemble(member_work.real_compliance)
        self._add_springs()
        self._locked = self._inverse[:, self._released.stop :]
        if equations.locked:
            self._prepare_sharing()
        self._units = self._share(self._inverse[:, self._released], None)
        self._f = self._units.T @ self._flexibility @ self._units
        self._require_positive_f()
        # The forces that restore compatibility, for a unit of each displacement D0.
        self._restoring = self._units @ np.linalg.inv(self._f) if self.redundants else self._units

    def solve(self, loads: Sequence[Load] | None = None) -> Response:
        case = self._case(loads)
        loaded, primary, initial = self._primary(case)
        gaps = (self._flexibility @ primary + initial) @ self._units
        return self._respond(case, loaded, primary - self._restoring @ gaps, initial)

    def work(self, loads: Sequence[Load] | None = None) -> ForceSteps:
        case = self._case(loads)
        loaded, primary, initial = self._primary(case)
        gaps = (self._flexibility @ primary + initial) @ self._units
        scaled_x = -np.linalg.solve(self._f, gaps)
        prescribed = prescribed_movements(case, case.loads, self.redundants)
        return ForceSteps(
            self.redundants,
            D0=gaps / self._scales + prescribed,
            f=self._f / np.outer(self._scales, self._scales),
            prescribed=prescribed,
            X=scaled_x * self._scales,
            primary=self._respond(case, loaded, primary, initial),
            unit_states=self.unit_states,
            response=self._respond(case, loaded, primary + self._units @ scaled_x, initial),
        )

    @cached_property
    def unit_states(self) -> tuple[Response, ...]:
        bare, none = self._case(()), np.zeros(len(self._inverse))
        return tuple(self._respond(bare, {}, unit, none) for unit in (self._units / self._scales).T)

    def with_displacements(self, response: Response) -> Response:
        """Another method's forces, with the displacements that virtual work finds from them."""
        case, equations = response.structure, self._equations
        forces = np.zeros(len(self._inverse))
        for name, member in case.members.items():
            (fx, fy, couple), (cos, sin) = response.start_forces[name], member.axis.direction
            moments = np.array([-couple, response.end_force(name, member.second)[2]])
            self._add(forces, name, [-fx * cos - fy * sin, *moments / equations.size])
        for (node, component), column in equations.of_support.items():
            scale = equations.size if component == 2 else 1.0
            forces[column] = response.own_reaction(node)[component] / scale
        loaded, _, initial = self._primary(case)
        moved = self._respond(case, loaded, forces, initial).displacements
        return Response(case, response.start_forces, moved)

    def _case(self, loads: Sequence[Load] | None) -> Structure:
        return self.structure if loads is None else replace(self.structure, loads=tuple(loads))

    def _primary(self, case: Structure) -> tuple[Loaded, Array, Array]:
        """The primary structure's forces, and the deformations that are not due to them."""
        members, grouped = case.members, loads_by_member(case.loads)
        loaded = {name: LoadedMember(members[name], loads) for name, loads in grouped.items()}
        imposed = self._imposed(case, loaded)
        if self._equations.locked:
            self._require_fit(imposed)
        primary = self._share(self._inverse @ self._joint_loads(case, loaded), loaded)
        return loaded, primary, imposed + self._load_terms(loaded, member_work.real_compliance)

    def _joint_loads(self, case: Structure, loaded: Loaded) -> Array:
        equations, right = self._equations, [0.0] * len(self._inverse)
        for load in case.loads:
            if isinstance(load, NodeLoad):
                values = (load.fx, load.fy, load.m / equations.size)
                for row, value in zip(equations.rows[load.node], values, strict=False):
                    right[row] += value
        for member in loaded.values():
            start = member.simply_supported()
            for node, force in zip(
                member.member.ends, (start, member.end_force(start)), strict=True
            ):
                right[equations.rows[node][0]] -= force[0]
                right[equations.rows[node][1]] -= force[1]
        for row, cut in enumerate(self.redundants, equations.count):
            if isinstance(cut, SectionForce) and (member_loads := loaded.get(cut.member)):
                forces = member_loads.section(member_loads.simply_supported(), cut.at, cut.before)
                right[row] = -forces[cut.component] / equations.scale(cut)
        return np.array(right)

    def _imposed(self, case: Structure, loaded: Loaded) -> Array:
        equations, imposed = self._equations, np.zeros(len(self._inverse))
        for name, member in loaded.items():
            if any(free := member_work.free_deformations(equations, member)):
                self._add(imposed, name, free)
        for load in case.loads:
            if isinstance(load, Settlement):
                for component, movement in enumerate(own_movement(case, load)):
                    if (column := equations.of_support.get((load.node, component))) is not None:
                        imposed[column] -= movement * (equations.size if component == 2 else 1.0)
        return imposed

    def _load_terms(self, loaded: Loaded, law: Law) -> Array:
        terms = np.zeros(len(self._inverse))
        for name, member in loaded.items():
            values = member_work.load_deformations(self._equations, member, law(member.member))
            self._add(terms, name, values)
        return terms

    def _add(self, vector: Array, member: str, values: Sequence[float]) -> None:
        for component, column in self._equations.of_member[member]:
            vector[column] += values[component]

    def _assemble(self, law: Law) -> Array:
        matrix = np.zeros(self._inverse.shape)
        for name, member in self.structure.members.items():
            block = member_work.flexibility(self._equations, member, law(member))
            indices = self._equations.of_member[name]
            for a, row in indices:
                for b, column in indices:
                    matrix[row, column] = block[a][b]
        return matrix

    def _add_springs(self) -> None:
        for (node, component), column in self._equations.of_support.items():
            scale = self._equations.size**2 if component == 2 else 1.0
            stiffness = self.structure.supports[node].stiffness[component]
            self._flexibility[column, column] = scale / stiffness

    def _prepare_sharing(self) -> None:
        self._vanishing = self._assemble(member_work.vanishing_compliance)
        energy = self._locked.T @ self._vanishing @ self._locked
        sizes, modes = np.linalg.eigh(energy)
        if sizes[0] < 1e-12 * max(sizes[-1], self._equations.size):
            raise rigid_redundancy(self._members_in(self._locked @ modes[:, 0]))
        self._sharing = self._locked @ np.linalg.solve(energy, self._locked.T)

    def _share(self, forces: Array, loaded: Loaded | None) -> Array:
        """Add the self-stress that deforms nothing, as a very large common EA would have it."""
        if not self._equations.locked:
            return forces
        stretch = self._vanishing @ forces
        if loaded:
            stretch += self._load_terms(loaded, member_work.vanishing_compliance)
        return forces - self._sharing @ stretch

    def _require_fit(self, imposed: Array) -> None:
        misfits = imposed @ self._locked
        if np.abs(misfits).max() > 1e-9 * np.abs(imposed).max():
            raise forced_deformation(self._members_in(self._locked @ misfits))

    def _require_positive_f(self) -> None:
        """A rigid curve that stretches still carries pure bending without deforming."""
        members = self.structure.members.values()
        rigid = [m.name for m in members if m.axis.curved and m.A and not m.bending_flexibility]
        if rigid and self.redundants:
            sizes = np.linalg.eigvalsh(self._f)
            if sizes[0] <= 1e-13 * max(sizes[-1], np.abs(self._flexibility).max()):
                raise rigid_redundancy(rigid)

    def _members_in(self, state: Array) -> list[str]:
        acting = np.flatnonzero(np.abs(state) > 1e-6 * np.abs(state).max())
        unknowns = [self._equations.unknowns[column] for column in acting]
        return [unknown.owner for unknown in unknowns if not unknown.is_reaction]

    def _respond(self, case: Structure, loaded: Loaded, forces: Array, initial: Array) -> Response:
        equations, values = self._equations, forces.tolist()
        moves: list[float] = []

        def start_force(name: str) -> Triple:
            basic = [0.0, 0.0, 0.0]
            for component, column in equations.of_member[name]:
                basic[component] = values[column]
            pull, first, second = basic
            fx, fy, couple = equations.start_force(case.members[name], (pull, first, second))
            x, y, _ = loaded[name].simply_supported() if name in loaded else (0.0, 0.0, 0.0)
            return fx + x, fy + y, couple

        def displacement(node: str) -> Triple:
            if not moves:  # the unit-load theorem, for every joint at once
                moves.extend(((self._flexibility @ forces + initial) @ self._inverse).tolist())
            rows = equations.rows[node]
            return moves[rows[0]], moves[rows[1]], sum(moves[r] for r in rows[2:]) / equations.size

        return Response(
            case, OnDemand(case.members, start_force), OnDemand(case.nodes, displacement)
        )


def work(structure: Structure) -> ForceSteps:
    return ForceMethod(structure).work()


def respond(structure: Structure) -> Response:
    return ForceMethod(structure).solve()

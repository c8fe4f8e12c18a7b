"""The direct stiffness method, with exact constraints for members that cannot deform.

It shares only the model, a member's own statics and the test for a mechanism with the force
method, so that each can check the other.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from solvers.asks import Force, Reaction
from solvers.compatibility import (
    Compatibility,
    forced_deformation,
    own_movement,
    prescribed_movements,
    rigid_redundancy,
)
from solvers.elements import element_for
from solvers.freedoms import Freedoms
from solvers.geometry import Array
from solvers.model import Dislocation, Load, NodeLoad, Settlement, Structure, Triple
from solvers.response import OnDemand, Response
from solvers.sections import LoadedMember, loads_by_member
from solvers.statics import own_choice, primary_inverse, stable_equations

Loaded = dict[str, LoadedMember]
Held = dict[str, tuple[Array, Array]]  # a held member's end forces, and its free deformation


class StiffnessMethod:
    """One assembled and inverted stiffness matrix, ready for any number of load cases."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._equations = stable_equations(structure)
        self.degree = self._equations.degree
        self.freedoms = freedoms = Freedoms(structure)
        self._elements = {name: element_for(member) for name, member in structure.members.items()}
        self._shapes: dict[str, Array] = {}
        self._constraints: dict[str, slice] = {}
        self.matrix = np.diag(freedoms.springs)
        rows: list[Array] = []
        for name, element in self._elements.items():
            where = freedoms.of_member[name]
            shape = self._shapes[name] = element.shape @ freedoms.to_global(element.member)
            self.matrix[where[:, None], where] += shape.T @ element.stiffness @ shape
            if element.constraints:
                self._constraints[name] = slice(len(rows), len(rows) + len(element.constraints))
                block = np.zeros((len(element.constraints), freedoms.count))
                block[:, where] = shape[element.constraints]
                rows.extend(block)
        self._bonds = np.array(rows).reshape(len(rows), freedoms.count)
        self._reduce()

    def solve(self, loads: Sequence[Load] | None = None) -> Response:
        case = self.structure if loads is None else replace(self.structure, loads=tuple(loads))
        loaded, held = self._held(case)
        forces, moves = self._start(case, held)
        free = self.freedoms.free
        for _ in range(2):  # the second pass recovers the digits that an explicit inverse loses
            moves[free] += self._compliance @ (forces - self.matrix @ moves)[free]
        multipliers = self._multipliers((forces - self.matrix @ moves)[free], loaded)

        def start_force(name: str) -> Triple:
            element = self._elements[name]
            ends, free_deformation = held.get(name) or (np.zeros(6), np.zeros(3))
            strained = self._shapes[name] @ moves[self.freedoms.of_member[name]] - free_deformation
            natural = element.stiffness @ strained
            if element.constraints:
                natural[element.constraints] = multipliers[self._constraints[name]]
            fx, fy, couple = (natural @ element.shape + ends)[:3].tolist()
            return fx, fy, 0.0 if element.member.hinges[0] else couple

        displacements = OnDemand(case.nodes, lambda node: self.freedoms.displacement(node, moves))
        return Response(case, OnDemand(case.members, start_force), displacements)

    def assemble(self, loads: Sequence[Load]) -> tuple[Array, Array]:
        """The forces on the freedoms, and movements that satisfy the supports and constraints."""
        case = replace(self.structure, loads=tuple(loads))
        return self._start(case, self._held(case)[1])

    def _held(self, case: Structure) -> tuple[Loaded, Held]:
        grouped = loads_by_member(case.loads)
        loaded = {name: LoadedMember(case.members[name], own) for name, own in grouped.items()}
        return loaded, {name: self._elements[name].held(member) for name, member in loaded.items()}

    def _start(self, case: Structure, held: Held) -> tuple[Array, Array]:
        forces, moves, gaps = self._load_vectors(case, held)
        if self._constraints:
            moves[self.freedoms.free] = self._close(gaps, moves)
        return forces, moves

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

    def _reduce(self) -> None:
        """Invert the matrix within the displacements that the constraints allow."""
        free = self.freedoms.free
        matrix = self.matrix[free[:, None], free]
        if not self._constraints:
            self._compliance = np.linalg.inv(matrix)
            return
        self._row_scale = 1 / np.abs(self._bonds).max(axis=1)
        bonds = self._bonds[:, free] * self._row_scale[:, None]
        touched = np.flatnonzero(np.abs(bonds).max(axis=0, initial=0.0) > 1e-14)
        left, sizes, right = np.linalg.svd(bonds[:, touched])
        rank = int(np.sum(sizes > 1e-9))
        basis = np.eye(len(free))
        basis[touched[:, None], touched] = right.T
        allowed = np.delete(basis, touched[:rank], axis=1)
        self._compliance = allowed @ np.linalg.solve(allowed.T @ matrix @ allowed, allowed.T)
        self._closing = (basis[:, touched[:rank]] / sizes[:rank]) @ left[:, :rank].T
        self._closing *= self._row_scale
        self._self_stress = left[:, rank:] * self._row_scale[:, None]
        if self._self_stress.size:
            self._prepare_sharing()

    def _prepare_sharing(self) -> None:
        """Surplus constraints share force as they would with one very large EA."""
        self._energy = np.zeros((len(self._bonds),) * 2)
        for name, rows in self._constraints.items():
            element = self._elements[name]
            if element.member.A is None:
                matrix = element.axial_energy(LoadedMember(element.member))[0]
                self._energy[rows, rows] = matrix[element.constraints][:, element.constraints]
        states = self._self_stress
        energy = states.T @ self._energy @ states
        sizes, modes = np.linalg.eigh(energy)
        if sizes[0] < 1e-12 * max(sizes[-1], self.freedoms.size):
            raise rigid_redundancy(self._members_in(states @ modes[:, 0]))
        self._sharing = states @ np.linalg.solve(energy, states.T)

    def _load_vectors(self, case: Structure, held: Held) -> tuple[Array, Array, Array]:
        """Forces on the freedoms, movements of the supports, and what each constraint demands."""
        freedoms = self.freedoms
        forces, moves = np.zeros(freedoms.count), np.zeros(freedoms.count)
        gaps = np.zeros(len(self._bonds))
        for load in case.loads:
            if isinstance(load, NodeLoad):
                forces[freedoms.of_node[load.node]] += freedoms.node_force(load)
            elif isinstance(load, Settlement):
                x, y, rz = own_movement(case, load)
                moves[freedoms.of_node[load.node]] += x, y, rz * freedoms.size
        forces += freedoms.springs * moves
        moves[freedoms.free] = 0.0
        for name, (ends, free_deformation) in held.items():
            element = self._elements[name]
            equivalent = element.stiffness @ free_deformation @ self._shapes[name]
            equivalent -= ends @ freedoms.to_global(element.member)
            forces[freedoms.of_member[name]] += equivalent
            if element.constraints:
                gaps[self._constraints[name]] = free_deformation[element.constraints]
        return forces, moves, gaps

    def _close(self, gaps: Array, moves: Array) -> Array:
        """Free displacements that satisfy every constraint."""
        demand = gaps - self._bonds @ moves
        misfits = demand @ self._self_stress
        imposed = max(np.abs(gaps * self._row_scale).max(), np.abs(moves).max())
        if np.abs(misfits).max(initial=0.0) > 1e-9 * imposed:
            raise forced_deformation(self._members_in(self._self_stress @ misfits))
        closed: Array = self._closing @ demand
        return closed

    def _multipliers(self, unbalanced: Array, loaded: Loaded) -> Array:
        if not self._constraints:
            return np.zeros(0)
        multipliers: Array = unbalanced @ self._closing
        if not self._self_stress.size:
            return multipliers
        stretch = self._energy @ multipliers
        for name, member in loaded.items():
            element = self._elements[name]
            if element.constraints and element.member.A is None:
                linear = element.axial_energy(member)[1]
                stretch[self._constraints[name]] += linear[element.constraints]
        multipliers -= self._sharing @ stretch
        return multipliers

    def _members_in(self, state: Array) -> list[str]:
        acting = np.abs(state) > 1e-6 * np.abs(state).max()
        return [name for name, rows in self._constraints.items() if acting[rows].any()]


def respond(structure: Structure) -> Response:
    return StiffnessMethod(structure).solve()

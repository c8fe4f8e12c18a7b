"""A structure's whole stiffness matrix, inverted within the displacements that are allowed."""

import numpy as np

from solvers.assembly import ElementAssembly, ElementLoading
from solvers.compatibility import forced_deformation, rigid_redundancy
from solvers.geometry import Array


class StiffnessMatrix:
    def __init__(self, assembly: ElementAssembly) -> None:
        self._assembly, freedoms = assembly, assembly.freedoms
        self.matrix = np.diag(freedoms.springs)
        for where, block in assembly.stiffnesses():
            self.matrix[where[:, None], where] += block
        self.bonds = np.zeros((assembly.constraint_count, freedoms.count))
        for rows, where, block in assembly.bonds():
            self.bonds[rows, where] = block
        self._free = free = freedoms.free
        if assembly.constraints:
            self._reduce(self.matrix[free[:, None], free])
        else:
            self._compliance = np.linalg.inv(self.matrix[free[:, None], free])

    def solve(self, loading: ElementLoading) -> tuple[Array, Array]:
        """The displacements, and the force in each constraint."""
        forces, moves, free = loading.forces, self.allowed_moves(loading), self._free
        for _ in range(2):  # the second pass recovers the digits that an explicit inverse loses
            moves[free] += self._compliance @ (forces - self.matrix @ moves)[free]
        if not self._assembly.constraints:
            return moves, np.zeros(0)
        multipliers = (forces - self.matrix @ moves)[free] @ self._closing
        if self._self_stress.size:
            stretch = self._energy @ multipliers + self._assembly.axial_load_terms(loading)
            multipliers -= self._sharing @ stretch
        return moves, multipliers

    def allowed_moves(self, loading: ElementLoading) -> Array:
        """Displacements that satisfy every support and constraint."""
        moves = loading.moves.copy()
        if self._assembly.constraints:
            demand = loading.gaps - self.bonds @ moves
            misfits = demand @ self._self_stress
            imposed = max(np.abs(loading.gaps * self._row_scale).max(), np.abs(moves).max())
            if np.abs(misfits).max(initial=0.0) > 1e-9 * imposed:
                raise forced_deformation(self._members_in(self._self_stress @ misfits))
            moves[self._free] = self._closing @ demand
        return moves

    def _reduce(self, matrix: Array) -> None:
        self._row_scale = 1 / np.abs(self.bonds).max(axis=1)
        bonds = self.bonds[:, self._free] * self._row_scale[:, None]
        touched = np.flatnonzero(np.abs(bonds).max(axis=0, initial=0.0) > 1e-14)
        left, sizes, right = np.linalg.svd(bonds[:, touched])
        rank = int(np.sum(sizes > 1e-9))
        basis = np.eye(len(self._free))
        basis[touched[:, None], touched] = right.T
        allowed = np.delete(basis, touched[:rank], axis=1)
        self._compliance = allowed @ np.linalg.solve(allowed.T @ matrix @ allowed, allowed.T)
        self._closing = (basis[:, touched[:rank]] / sizes[:rank]) @ left[:, :rank].T
        self._closing *= self._row_scale
        self._self_stress = left[:, rank:] * self._row_scale[:, None]
        if self._self_stress.size:
            self._prepare_sharing()

    def _prepare_sharing(self) -> None:
        self._energy = np.zeros((len(self.bonds),) * 2)
        for rows, block in self._assembly.axial_energies():
            self._energy[rows, rows] = block
        states = self._self_stress
        energy = states.T @ self._energy @ states
        sizes, modes = np.linalg.eigh(energy)
        if sizes[0] < 1e-12 * max(sizes[-1], self._assembly.freedoms.size):
            raise rigid_redundancy(self._members_in(states @ modes[:, 0]))
        self._sharing = states @ np.linalg.solve(energy, states.T)

    def _members_in(self, state: Array) -> list[str]:
        acting = np.abs(state) > 1e-6 * np.abs(state).max()
        return [name for name, rows in self._assembly.constraints.items() if acting[rows].any()]

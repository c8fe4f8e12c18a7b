"""A primary structure: its forces under loads and under each unit redundant, and its f.

Arrays hold a force, or the deformation on which it works, for each unknown of the joint equations,
and in their scale.
"""

from collections.abc import Sequence

import numpy as np

from solvers.asks import Force
from solvers.compatibility import forced_deformation, rigid_redundancy
from solvers.flexibility import flexibility_entries, real_compliance, vanishing_compliance
from solvers.force_loading import ForceLoading
from solvers.geometry import Array
from solvers.joints import JointEquations
from solvers.sparse import dense
from solvers.statics import primary_inverse

_FEW = 6  # redundants; with more, an explicit inverse of f can lose half the digits


class PrimaryStructure:
    def __init__(self, equations: JointEquations, redundants: Sequence[Force]) -> None:
        self._equations, self._redundants = equations, redundants
        self._inverse = inverse = primary_inverse(equations, redundants)
        self._shape = len(inverse), len(inverse)
        self._flexibility = dense(self._shape, flexibility_entries(equations, real_compliance))
        released = slice(equations.count, equations.count + len(redundants))
        self._locked = inverse[:, released.stop :]
        if equations.locked:
            self._prepare_sharing()
        self.units = self._share(inverse[:, released], None)
        self.f = self.units.T @ self._flexibility @ self.units
        self._require_positive_f()
        # The forces that restore compatibility, for a unit of each displacement D0.
        few = 0 < len(redundants) <= _FEW
        self._restoring = self.units @ np.linalg.inv(self.f) if few else None

    def under(self, loading: ForceLoading) -> tuple[Array, Array]:
        """The forces, and the gap that opens at each release."""
        if self._equations.locked:
            self._require_fit(loading.imposed)
        right = loading.on_joints() + [loading.at_release(cut) for cut in self._redundants]
        right += [0.0] * self._locked.shape[1]
        forces = self._share(self._inverse @ np.array(right), loading)
        return forces, (self._flexibility @ forces + loading.initial) @ self.units

    def restored(self, loading: ForceLoading) -> Array:
        """The forces with every gap closed."""
        forces, gaps = self.under(loading)
        if self._restoring is not None:
            return forces - self._restoring @ gaps
        return forces - self.units @ np.linalg.solve(self.f, gaps) if len(gaps) else forces

    def moves(self, forces: Array, loading: ForceLoading) -> Array:
        """The unit-load theorem, for every joint at once."""
        return (self._flexibility @ forces + loading.initial) @ self._inverse

    def _prepare_sharing(self) -> None:
        entries = flexibility_entries(self._equations, vanishing_compliance)
        self._vanishing = dense(self._shape, entries)
        energy = self._locked.T @ self._vanishing @ self._locked
        sizes, modes = np.linalg.eigh(energy)
        if sizes[0] < 1e-12 * max(sizes[-1], self._equations.size):
            raise rigid_redundancy(self._members_in(self._locked @ modes[:, 0]))
        self._sharing = self._locked @ np.linalg.solve(energy, self._locked.T)

    def _share(self, forces: Array, loading: ForceLoading | None) -> Array:
        """Add the self-stress that deforms nothing, as a very large common EA would have it."""
        if not self._equations.locked:
            return forces
        stretch = self._vanishing @ forces
        if loading and loading.loaded:
            stretch += loading.load_terms(vanishing_compliance)
        return forces - self._sharing @ stretch

    def _require_fit(self, imposed: Array) -> None:
        misfits = imposed @ self._locked
        if np.abs(misfits).max() > 1e-9 * np.abs(imposed).max():
            raise forced_deformation(self._members_in(self._locked @ misfits))

    def _require_positive_f(self) -> None:
        """A rigid curve that stretches still carries pure bending without deforming."""
        members = self._equations.structure.members.values()
        rigid = [m.name for m in members if m.axis.curved and m.A and not m.bending_flexibility]
        if rigid and self._redundants:
            sizes = np.linalg.eigvalsh(self.f)
            if sizes[0] <= 1e-13 * max(sizes[-1], np.abs(self._flexibility).max()):
                raise rigid_redundancy(rigid)

    def _members_in(self, state: Array) -> list[str]:
        acting = np.flatnonzero(np.abs(state) > 1e-6 * np.abs(state).max())
        unknowns = [self._equations.unknowns[column] for column in acting]
        return [unknown.owner for unknown in unknowns if not unknown.is_reaction]

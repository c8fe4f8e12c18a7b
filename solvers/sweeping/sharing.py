"""Self-stress in members that cannot deform, found by a sweep."""

import numpy as np

from solvers.geometry import Array
from solvers.sparse import Indices, Sparse
from solvers.sweeping.sweep import Sweep

_SURELY_FITS = 1e-12  # stricter than the whole matrices' test, which has the last word


class Sharing:
    """`balance` takes forces to the joints. `energy` is what a very large common EA would store."""

    def __init__(self, energy: Sparse, balance: Sparse, stage_of: Indices) -> None:
        self._energy = energy
        self._sweep = Sweep(energy, balance, stage_of)
        self._no_loads = np.zeros(balance.shape[0])

    def shared(self, forces: Array, load_terms: Array) -> Array:
        """The forces, with the self-stress that makes that energy least."""
        return forces + self._self_stress(self._energy @ forces + load_terms)

    def fits(self, imposed: Array, size: float) -> bool:
        """Whether these deformations, of about this size, can happen with no self-stress."""
        if not imposed.any():
            return True
        strains = self._energy @ self._self_stress(imposed)
        return bool(np.abs(strains).max() <= _SURELY_FITS * size)

    def _self_stress(self, deformations: Array) -> Array:
        return self._sweep.solve(self._no_loads, deformations)[0]

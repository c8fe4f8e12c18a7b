"""The force method, swept along the structure.

The unknowns are forces. Each stage balances its joints, and finds the states of self-stress that
close there: as near at hand as the three-moment equation's. It restores their compatibility with
its own small f. The displacements then come back from the last stage to the first, by virtual work.
"""

import numpy as np

from solvers.flexibility import flexibility_entries, real_compliance, vanishing_compliance
from solvers.force_loading import ForceLoading
from solvers.geometry import Array
from solvers.joints import JointEquations
from solvers.sparse import Sparse
from solvers.sweeping.sharing import Sharing
from solvers.sweeping.stages import Stages
from solvers.sweeping.sweep import ABSENT, Sweep, Unsettled


class SweptForces:
    def __init__(self, equations: JointEquations, stages: Stages) -> None:
        count = len(equations.columns)
        balance = Sparse.of((equations.count, count), equations.entries())
        stage_of = np.array(equations.stages_of_unknowns(stages))
        self._sharing = None
        if equations.locked:
            vanishing = flexibility_entries(equations, vanishing_compliance)
            yields = [unknown.yields for unknown in equations.unknowns]
            self._sharing = Sharing(
                Sparse.of((count, count), vanishing), balance, np.where(yields, ABSENT, stage_of)
            )
            stage_of[equations.locked] = ABSENT
        flexibility = Sparse.of((count, count), flexibility_entries(equations, real_compliance))
        self._sweep = Sweep(flexibility, balance, stage_of)
        if self._sweep.rank < equations.count:
            raise Unsettled

    def solve(self, loading: ForceLoading) -> tuple[Array, Array] | None:
        """The forces and the joints' movements; None if what is imposed may not fit."""
        imposed, sharing = loading.imposed, self._sharing
        if sharing and not sharing.fits(imposed, np.abs(imposed).max()):
            return None
        forces, moves = self._sweep.solve(np.array(loading.on_joints()), loading.initial)
        if sharing:
            forces = sharing.shared(forces, loading.load_terms(vanishing_compliance))
        return forces, moves

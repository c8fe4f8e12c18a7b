"""The stiffness method, swept along the structure: a frontal solution with exact constraints."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.assembly import ElementAssembly, ElementLoading
from solvers.geometry import Array
from solvers.sparse import Entry, Sparse
from solvers.sweeping.sharing import Sharing
from solvers.sweeping.stages import Stages
from solvers.sweeping.sweep import ABSENT, Sweep


class SweptDisplacements:
    def __init__(self, assembly: ElementAssembly, stages: Stages) -> None:
        self._assembly, freedoms = assembly, assembly.freedoms
        count, bond_count = freedoms.count, assembly.constraint_count
        self._stiffness = _stiffness(assembly)
        self._bonds = bonds = Sparse.of((bond_count, count), _bond_entries(assembly))
        stage_of, stage_of_bond = np.full(count, ABSENT), np.full(bond_count, ABSENT)
        for node, stage in stages.items():  # a spring may turn where every member is hinged
            stage_of[freedoms.of_node[node]] = stage
        for name, element in assembly.elements.items():
            ends = [stages[node] for node in element.member.ends]
            stage_of[freedoms.of_member[name]] = [ends[0]] * 3 + [ends[1]] * 3
            if element.constraints:
                stage_of_bond[assembly.constraints[name]] = min(ends)
        is_free = np.isin(np.arange(count), freedoms.free)
        self._sweep = Sweep(self._stiffness, bonds, np.where(is_free, stage_of, ABSENT))
        self._sharing = None
        if self._sweep.rank < bond_count:
            energy = Sparse.of((bond_count, bond_count), _energy_entries(assembly))
            self._sharing = Sharing(energy, bonds.only(is_free[bonds.columns]).T, stage_of_bond)

    def solve(self, loading: ElementLoading) -> tuple[Array, Array] | None:
        """The displacements and the constraints' forces; None if what is imposed may not fit."""
        demand, sharing = loading.gaps - self._bonds @ loading.moves, self._sharing
        size = max(np.abs(loading.gaps).max(initial=0.0), np.abs(loading.moves).max())
        if sharing and not sharing.fits(demand, size):
            return None
        moves, resisted = self._sweep.solve(
            demand, self._stiffness @ loading.moves - loading.forces
        )
        multipliers = -resisted
        if sharing:
            multipliers = sharing.shared(multipliers, self._assembly.axial_load_terms(loading))
        return loading.moves + moves, multipliers


def _stiffness(assembly: ElementAssembly) -> Sparse:
    every, springs = np.arange(assembly.freedoms.count), assembly.freedoms.springs
    wheres, blocks = map(np.array, zip(*assembly.stiffnesses(), strict=True))
    matrix = Sparse(
        (len(every), len(every)),
        np.append(every, np.repeat(wheres, 6, axis=1)),
        np.append(every, np.tile(wheres, 6)),
        np.append(springs, blocks),
    )
    return matrix.only(matrix.values != 0)


def _bond_entries(assembly: ElementAssembly) -> Iterator[Entry]:
    for rows, where, block in assembly.bonds():
        yield from _placed(range(rows.start, rows.stop), where.tolist(), block)


def _energy_entries(assembly: ElementAssembly) -> Iterator[Entry]:
    for rows, block in assembly.axial_energies():
        yield from _placed(range(rows.start, rows.stop), range(rows.start, rows.stop), block)


def _placed(rows: Sequence[int], columns: Sequence[int], block: Array) -> Iterator[Entry]:
    for row, values in zip(rows, block.tolist(), strict=True):
        for column, value in zip(columns, values, strict=True):
            yield row, column, value

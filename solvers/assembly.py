"""The stiffness method's elements placed on its freedoms, and a load case as it takes it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers.compatibility import own_movement
from solvers.elements import element_for
from solvers.freedoms import Freedoms
from solvers.geometry import Array
from solvers.model import NodeLoad, Settlement, Structure
from solvers.sections import LoadedMember, loaded_members
from solvers.sparse import Indices


@dataclass(frozen=True)
class ElementLoading:
    loaded: dict[str, LoadedMember]
    held: dict[str, tuple[Array, Array]]  # a held member's end forces, and its free deformation
    forces: Array  # on the freedoms
    moves: Array  # of the supports
    gaps: Array  # what each constraint demands


class ElementAssembly:
    def __init__(self, structure: Structure) -> None:
        self.freedoms = freedoms = Freedoms(structure)
        self.elements = {name: element_for(member) for name, member in structure.members.items()}
        self.shapes: dict[str, Array] = {}  # from a member's six freedoms to its deformations
        self.constraints: dict[str, slice] = {}  # each member's rows, among all the constraints
        self.constraint_count = 0
        for name, element in self.elements.items():
            self.shapes[name] = element.shape @ freedoms.to_global(element.member)
            if element.constraints:
                first = self.constraint_count
                self.constraint_count += len(element.constraints)
                self.constraints[name] = slice(first, self.constraint_count)

    def stiffnesses(self) -> Iterator[tuple[Indices, Array]]:
        """Each member's freedoms, and its stiffness matrix over them."""
        for name, shape in self.shapes.items():
            yield self.freedoms.of_member[name], shape.T @ self.elements[name].stiffness @ shape

    def bonds(self) -> Iterator[tuple[slice, Indices, Array]]:
        """The constraints of each member that has any: their rows, its freedoms, their matrix."""
        for name, rows in self.constraints.items():
            matrix = self.shapes[name][self.elements[name].constraints]
            yield rows, self.freedoms.of_member[name], matrix

    def axial_energies(self) -> Iterator[tuple[slice, Array]]:
        """Surplus constraints share force as they would with one very large EA."""
        for name, rows in self.constraints.items():
            element = self.elements[name]
            if element.member.A is None:
                matrix = element.axial_energy(LoadedMember(element.member))[0]
                yield rows, matrix[element.constraints][:, element.constraints]

    def axial_load_terms(self, loading: ElementLoading) -> Array:
        terms = np.zeros(self.constraint_count)
        for name, member in loading.loaded.items():
            element = self.elements[name]
            if element.constraints and element.member.A is None:
                terms[self.constraints[name]] = element.axial_energy(member)[1][element.constraints]
        return terms

    def loading(self, case: Structure) -> ElementLoading:
        freedoms, loaded = self.freedoms, loaded_members(case)
        held = {name: self.elements[name].held(member) for name, member in loaded.items()}
        forces, moves = np.zeros(freedoms.count), np.zeros(freedoms.count)
        gaps = np.zeros(self.constraint_count)
        for load in case.loads:
            if isinstance(load, NodeLoad):
                forces[freedoms.of_node[load.node]] += freedoms.node_force(load)
            elif isinstance(load, Settlement):
                x, y, rz = own_movement(case, load)
                moves[freedoms.of_node[load.node]] += x, y, rz * freedoms.size
        forces += freedoms.springs * moves
        moves[freedoms.free] = 0.0
        for name, (ends, free_deformation) in held.items():
            element = self.elements[name]
            equivalent = element.stiffness @ free_deformation @ self.shapes[name]
            equivalent -= ends @ freedoms.to_global(element.member)
            forces[freedoms.of_member[name]] += equivalent
            if element.constraints:
                gaps[self.constraints[name]] = free_deformation[element.constraints]
        return ElementLoading(loaded, held, forces, moves, gaps)

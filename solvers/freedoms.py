"""The stiffness method's degrees of freedom.

Each joint has x, y and a rotation, along its support's own axes. Each hinged end has a rotation of
its own. Rotations are multiplied by the structure's size, to compare with translations.
"""

import numpy as np

from solvers.geometry import Array
from solvers.model import FIXED, Member, NodeLoad, Structure, Triple


class Freedoms:
    def __init__(self, structure: Structure) -> None:
        self._supports = structure.supports
        self.size = structure.size
        self.of_node = {
            node: [3 * i, 3 * i + 1, 3 * i + 2] for i, node in enumerate(structure.nodes)
        }
        self.count = 3 * len(structure.nodes)
        self.of_member = {}
        moving = {index for indices in self.of_node.values() for index in indices[:2]}
        for name, member in structure.members.items():
            indices = self.of_node[member.first] + self.of_node[member.second]
            if member.kind == "beam":
                for place, hinged in zip((2, 5), member.hinges, strict=True):
                    if hinged:
                        indices[place], self.count = self.count, self.count + 1
                    moving.add(indices[place])
            self.of_member[name] = np.array(indices)
        self.springs = np.zeros(self.count)
        for node, support in structure.supports.items():
            for index, stiffness in zip(self.of_node[node], support.stiffness, strict=True):
                if stiffness == FIXED:
                    moving.discard(index)
                elif stiffness:
                    self.springs[index] = stiffness / (self.size**2 if index % 3 == 2 else 1.0)
                    moving.add(index)
        self.free = np.array(sorted(moving), dtype=int)
        self._unturned = np.diag([1.0, 1.0, 1 / self.size] * 2)

    def to_global(self, member: Member) -> Array:
        """The matrix from a member's six freedoms to the global displacements of its ends."""
        matrix = self._unturned
        for i, node in ((0, member.first), (3, member.second)):
            support = self._supports.get(node)
            if support and support.angle:
                matrix = matrix.copy()
                matrix[i : i + 2, i] = support.to_global(1.0, 0.0)
                matrix[i : i + 2, i + 1] = support.to_global(0.0, 1.0)
        return matrix

    def node_force(self, load: NodeLoad) -> Triple:
        support = self._supports.get(load.node)
        x, y = support.to_own(load.fx, load.fy) if support else (load.fx, load.fy)
        return x, y, load.m / self.size

    def displacement(self, node: str, values: Array) -> Triple:
        x, y, turn = values[self.of_node[node]].tolist()
        if support := self._supports.get(node):
            x, y = support.to_global(x, y)
        return x, y, turn / self.size

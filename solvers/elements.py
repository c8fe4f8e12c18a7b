"""The stiffness method's members, in the six global displacements of their ends.

An element has natural deformations, `shape @ displacements`, each with a force that works on it.
Those that can happen have a stiffness. Those that cannot (a beam without A, or a rigid one) are
constraints, whose forces are found as multipliers.
"""

from abc import ABC, abstractmethod

import numpy as np

from solvers.geometry import Array
from solvers.model import UNIT, Member
from solvers.quadrature import Samples
from solvers.sections import LoadedMember


class Element(ABC):
    shape: Array
    stiffness: Array  # zero in the rows and columns that are constraints
    constraints: list[int]

    def __init__(self, member: Member) -> None:
        self.member = member

    @abstractmethod
    def held(self, loaded: LoadedMember) -> tuple[Array, Array]:
        """End forces that balance the loads, and the deformations with only those acting."""

    @abstractmethod
    def axial_energy(self, loaded: LoadedMember) -> tuple[Array, Array]:
        """∫ N² ds / 2 in the natural forces: its matrix, and the loads' linear term."""


class StraightElement(Element):
    """Deformations: the stretch, and each end's rotation from the chord."""

    def __init__(self, member: Member) -> None:
        super().__init__(member)
        (cos, sin), length = member.axis.direction, member.axis.span
        x, y = sin / length, cos / length
        self.shape = np.array(
            [[-cos, -sin, 0, cos, sin, 0], [-x, y, 1, x, -y, 0], [-x, y, 0, x, -y, 1]]
        )
        axial = member.E * (member.A or 0.0) / length
        far = 2 * member.E * member.I / length if member.bending_flexibility else 0.0
        self.stiffness = np.array([[axial, 0, 0], [0, 2 * far, far], [0, far, 2 * far]])
        self.constraints = [] if axial else [0]
        if member.kind == "beam" and not far:
            self.constraints += [1, 2]

    def held(self, loaded: LoadedMember) -> tuple[Array, Array]:
        (cos, sin), length = self.member.axis.direction, self.member.axis.span
        n1 = v1 = m1 = n2 = v2 = m2 = 0.0
        # Fixed-end forces are minus the work of the loads on each end's Hermite shape.
        for at, along, across, couple in loaded.concentrated():
            t = at / length
            u = 1 - t
            n1, n2 = n1 - along * u, n2 - along * t
            v1 -= across * u * u * (1 + 2 * t) - couple * 6 * t * u / length
            v2 -= across * t * t * (1 + 2 * u) + couple * 6 * t * u / length
            m1 -= across * at * u * u + couple * u * (1 - 3 * t)
            m2 += across * at * t * u - couple * t * (1 - 3 * u)
        ends = [n1 * cos - v1 * sin, n1 * sin + v1 * cos, m1]
        ends += [n2 * cos - v2 * sin, n2 * sin + v2 * cos, m2]
        turn = loaded.curvature * length / 2
        free = np.array([loaded.strain * length, -turn, turn])
        for cut in loaded.dislocations:
            t = cut.at / length
            opened = {"N": (1, 0, 0), "V": (0, 1 / length, 1 / length), "M": (0, t - 1, t)}
            free += cut.size * np.array(opened[cut.kind])
        return np.array(ends), free

    def axial_energy(self, loaded: LoadedMember) -> tuple[Array, Array]:
        # The fixed-end axial force averages zero, so the loads add no linear term.
        return np.diag([self.member.axis.span, 0.0, 0.0]), np.zeros(3)


class CurvedElement(Element):
    """A cantilever from the second end. Deformations: the first end's three displacements."""

    def __init__(self, member: Member) -> None:
        super().__init__(member)
        (x1, y1), (x2, y2) = member.axis.first, member.axis.second
        self.shape = np.array(
            [[1, 0, 0, -1, 0, y1 - y2], [0, 1, 0, 0, -1, x2 - x1], [0, 0, 1, 0, 0, -1]], float
        )
        points = LoadedMember(member).samples()
        n, m = _tip_forces(points)
        flexibility = (n * points.ds.ravel()) @ n.T * member.axial_flexibility
        flexibility += (m * points.bending_ds.ravel()) @ m.T * member.bending_flexibility
        free = 3 if member.bending_flexibility else 2 if member.A else 0
        self.stiffness = np.zeros((3, 3))
        self.stiffness[:free, :free] = np.linalg.inv(flexibility[:free, :free])
        self.constraints = list(range(free, 3))

    def held(self, loaded: LoadedMember) -> tuple[Array, Array]:
        member, points = self.member, loaded.samples()
        axial, _, moment = points.forces((0.0, 0.0, 0.0))
        stretch = (axial * member.axial_flexibility + loaded.strain) * points.ds
        turn = moment * member.bending_flexibility * points.bending_ds
        n, m = _tip_forces(points)
        free = n @ stretch.ravel() + m @ (turn + loaded.curvature * points.ds).ravel()
        bare = LoadedMember(member)
        for cut in loaded.dislocations:
            forces = np.array([bare.section(unit, cut.at) for unit in UNIT])
            free += cut.size * forces[:, "NVM".index(cut.kind)]
        return np.array([0.0, 0.0, 0.0, *loaded.end_force((0.0, 0.0, 0.0))]), free

    def axial_energy(self, loaded: LoadedMember) -> tuple[Array, Array]:
        points = loaded.samples()
        n = _tip_forces(points)[0]
        weighted = n * points.ds.ravel()
        return weighted @ n.T, weighted @ points.forces((0.0, 0.0, 0.0))[0].ravel()


def element_for(member: Member) -> Element:
    return CurvedElement(member) if member.axis.curved else StraightElement(member)


def _tip_forces(points: Samples) -> tuple[Array, Array]:
    """N and M along the member under a unit Fx, Fy and couple at its first end."""
    x, y = points.x.ravel(), points.y.ravel()
    n = np.array([-points.tx.ravel(), -points.ty.ravel(), 0 * x])
    return n, np.array([-y, x, 0 * x - 1])

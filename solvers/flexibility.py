"""How one member deforms under its basic forces (H, M first, M second) and its own loads."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from solvers.asks import SectionForce
from solvers.geometry import Array
from solvers.joints import JointEquations
from solvers.model import UNIT, Member
from solvers.sections import LoadedMember
from solvers.sparse import Entry

Compliance = tuple[float, float]  # 1/EA, 1/EI
Law = Callable[[Member], Compliance]


def real_compliance(member: Member) -> Compliance:
    return member.axial_flexibility, member.bending_flexibility


def vanishing_compliance(member: Member) -> Compliance:
    """The common, very small 1/EA that shares force between beams that do not stretch."""
    return float(member.A is None), 0.0


def flexibility_entries(equations: JointEquations, law: Law) -> Iterator[Entry]:
    """The deformation on which each unknown works, under a unit of each."""
    for name, member in equations.structure.members.items():
        block, indices = _flexibility(equations, member, law(member)), equations.of_member[name]
        for a, row in indices:
            for b, column in indices:
                yield row, column, block[a][b]
    if law is real_compliance:
        for (node, component), column in equations.of_support.items():
            scale = equations.size**2 if component == 2 else 1.0
            yield column, column, scale / equations.structure.supports[node].stiffness[component]


def _flexibility(
    equations: JointEquations, member: Member, compliance: Compliance
) -> Sequence[Sequence[float]]:
    """∫ n n / EA + ∫ m m / EI for each pair of basic forces."""
    axial, bending = compliance
    if not member.axis.curved:
        length = member.axis.span
        far = length * bending * equations.size**2 / 6
        return (length * axial, 0.0, 0.0), (0.0, 2 * far, far), (0.0, far, 2 * far)
    points = LoadedMember(member).samples()
    units = np.array([points.forces(equations.start_force(member, unit)) for unit in UNIT])
    n, m = units[:, 0].reshape(3, -1), units[:, 2].reshape(3, -1)
    matrix = (n * points.ds.ravel()) @ n.T * axial + (m * points.bending_ds.ravel()) @ m.T * bending
    rows: list[list[float]] = matrix.tolist()
    return rows


def load_deformations(
    equations: JointEquations, loaded: LoadedMember, compliance: Compliance
) -> list[float]:
    """∫ N0 n / EA + ∫ M0 m / EI for each basic force, with the member simply supported."""
    member, (axial, bending) = loaded.member, compliance
    if member.axis.curved:
        points = loaded.samples()
        n0, _, m0 = points.forces(loaded.simply_supported())
        return _work(equations, loaded, n0 * points.ds * axial, m0 * points.bending_ds * bending)
    length = member.axis.span
    stretch = first = second = 0.0
    for a, along, across, couple in loaded.concentrated():
        b = length - a
        stretch -= along * b
        first += couple * (length**2 - 3 * b * b) - across * a * b * (length + b)
        second -= couple * (length**2 - 3 * a * a) + across * a * b * (length + a)
    turning = bending * equations.size / (6 * length)
    return [stretch * axial, first * turning, second * turning]


def free_deformations(equations: JointEquations, loaded: LoadedMember) -> list[float]:
    """The deformations that need no force: temperature, misfit and dislocations."""
    member, strain, curvature = loaded.member, loaded.strain, loaded.curvature
    if member.axis.curved and (strain or curvature):
        ds = loaded.samples().ds
        found = _work(equations, loaded, strain * ds, curvature * ds)
    else:
        turn = curvature * member.axis.span * equations.size / 2
        found = [strain * member.axis.span, turn, turn]
    for cut in loaded.dislocations:
        force = SectionForce(cut.kind, cut.member, cut.at)
        row = equations.row_of(force)
        for component, column in equations.of_member[member.name]:
            found[component] += cut.size * equations.scale(force) * row[column]
    return found


def _work(
    equations: JointEquations, loaded: LoadedMember, stretch: Array, turn: Array
) -> list[float]:
    """The work of each unit basic force on a stretch and a turn at every sample point."""
    points, found = loaded.samples(), []
    for unit in UNIT:
        n, _, m = points.forces(equations.start_force(loaded.member, unit), loaded=False)
        found.append(float(np.vdot(n, stretch) + np.vdot(m, turn)))
    return found

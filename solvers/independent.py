"""The stiffness method's equations in its independent displacements, as a solution prints them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solvers.asks import DISPLACEMENTS
from solvers.framing.modes import leading_rows, null_space
from solvers.methods.stiffness import StiffnessMethod
from solvers.model import DistributedLoad, Load, NodeLoad, PointLoad, Structure
from solvers.response import Response

Source = tuple[Literal["joints", "member", "imposed"], str]  # with the member's name


@dataclass(frozen=True)
class Coordinate:
    """A joint's displacement along its support's own axes, or a hinged end's own rotation."""

    kind: Literal["ux", "uy", "rz"]
    node: str
    member: str | None = None


@dataclass(frozen=True)
class IndependentEquations:
    coordinates: tuple[Coordinate, ...]
    stiffness: list[list[float]]
    loads: list[float]
    displacements: list[float]
    constrained: bool  # whether members that cannot deform tie other displacements to these
    shares: dict[Source, list[float]]  # which add up to `loads`


def independent_equations(method: StiffnessMethod, response: Response) -> IndependentEquations:
    freedoms, free, whole = method.freedoms, method.freedoms.free, method.whole
    every = _coordinates(method)
    allowed = null_space((whole.bonds / abs(whole.bonds).max(axis=1, keepdims=True))[:, free])
    leading = leading_rows(allowed, sorted(range(len(free)), key=lambda i: every[free[i]].kind))
    leading.sort()
    coordinates = tuple(every[free[index]] for index in leading)
    # The method keeps each rotation multiplied by the structure's size.
    scale = np.array([freedoms.size if c.kind == "rz" else 1.0 for c in coordinates])
    modes = allowed @ np.linalg.inv(allowed[leading])
    stiffness = modes.T @ whole.matrix[free[:, None], free] @ modes
    stiffness[abs(stiffness) < 1e-12 * abs(stiffness).max(initial=0.0)] = 0.0
    moved = np.array([_value(response, coordinate) for coordinate in coordinates]) * scale
    moved[abs(moved) < 1e-11 * abs(moved).max(initial=0.0)] = 0.0
    shares = {}
    for source, group in _sources(method.structure).items():
        loading = method.loading(group)
        forces, moves = loading.forces, whole.allowed_moves(loading)
        moves[free] -= modes @ moves[free][leading]  # with every unknown held at zero
        share = modes.T @ (forces - whole.matrix @ moves)[free]
        size = max(abs(forces).max(), (abs(whole.matrix) @ abs(moves)).max())
        shares[source] = np.where(abs(share) > 1e-11 * size, share, 0.0)
    loads = sum(shares.values(), np.zeros(len(leading)))
    loads[abs(loads) < 1e-10 * sum(map(abs, shares.values()), 0 * loads)] = 0.0
    moved *= loads.any()
    return IndependentEquations(
        coordinates,
        (stiffness * np.outer(scale, scale)).tolist(),
        (loads * scale).tolist(),
        (moved / scale).tolist(),
        len(leading) < len(free),
        {source: (share * scale).tolist() for source, share in shares.items() if share.any()},
    )


def _sources(structure: Structure) -> dict[Source, list[Load]]:
    """Imposed movements go together, since one may be possible only with another."""
    groups: dict[Source, list[Load]] = {}
    for load in structure.loads:
        source: Source = ("joints" if isinstance(load, NodeLoad) else "imposed", "")
        if isinstance(load, PointLoad | DistributedLoad):
            source = ("member", load.member)
        groups.setdefault(source, []).append(load)
    return groups


def _coordinates(method: StiffnessMethod) -> dict[int, Coordinate]:
    freedoms = method.freedoms
    found = {
        index: Coordinate(kind, node)
        for node, indices in freedoms.of_node.items()
        for kind, index in zip(DISPLACEMENTS, indices, strict=True)
    }
    for name, member in method.structure.members.items():
        for node, index in zip(member.ends, freedoms.of_member[name][[2, 5]], strict=True):
            found.setdefault(int(index), Coordinate("rz", node, name))
    return found


def _value(response: Response, coordinate: Coordinate) -> float:
    structure = response.structure
    if coordinate.member:
        member = structure.members[coordinate.member]
        at = 0.0 if coordinate.node == member.first else member.axis.span
        return response.deflection(member.name, at)[2]
    x, y, turn = response.displacement(coordinate.node)
    if support := structure.supports.get(coordinate.node):
        x, y = support.to_own(x, y)
    return (x, y, turn)[DISPLACEMENTS.index(coordinate.kind)]

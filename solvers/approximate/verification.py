"""The second route for an approximate key: equilibrium and the method's assumptions.

These fix the forces, so a response that meets them all is the method's answer. They are read from
the response's sections, and use none of the method's own arithmetic.
"""

from collections.abc import Callable, Iterator

from solvers.approximate.bents import find_storeys
from solvers.approximate.lateral import column_areas
from solvers.approximate.panels import find_panels, idle_bars
from solvers.approximate.trussed_columns import find_columns
from solvers.framing.runs import Run
from solvers.methods.inflection import find_layout
from solvers.model import Triple
from solvers.quantities.errors import InputError
from solvers.response import Response, largest_force

TOLERANCE = 1e-7
# What should hold, and by how great a force it does not.
Condition = tuple[str, float]


def violations(response: Response, method: str) -> list[str]:
    """Each condition that the response does not meet, in words."""
    if method not in _ASSUMPTIONS:
        raise InputError(f"'{method}' is not one of the approximate methods.")
    largest = largest_force(response.structure, response.start_forces)
    conditions = [*_equilibrium(response), *_ASSUMPTIONS[method](response, method)]
    return [text for text, gap in conditions if not abs(gap) <= TOLERANCE * largest]


def _equilibrium(response: Response) -> Iterator[Condition]:
    structure = response.structure
    for node in structure.nodes:
        fx, fy, moment = response.unbalance(node)
        support = structure.supports.get(node)
        gaps = (*(support.to_own(fx, fy) if support else (fx, fy)), moment / structure.size)
        for index, way in enumerate(("along x", "along y", "in rotation")):
            if support is None or not support.stiffness[index]:
                yield f"{node} is out of balance {way}", gaps[index]
    for member in structure.members.values():
        for node, hinged in zip(member.ends, member.hinges, strict=True):
            if hinged:
                moment = response.end_force(member.name, node)[2]
                yield f"{member.name} has a moment at its hinge at {node}", moment / structure.size


def _forces(response: Response, run: Run, s: float) -> Triple:
    """N and V, which do not depend on the member's direction, and M, whose sign does."""
    section, _ = run.locate(s)
    return response.section(section.member, section.at)


def _no_moment(response: Response, run: Run, s: float) -> Condition:
    text = f"{run.first} to {run.second} has a moment at an assumed hinge"
    return text, _forces(response, run, s)[2] / response.structure.size


def _diagonals(response: Response, method: str) -> Iterator[Condition]:
    for panel in find_panels(response.structure, method):
        forces = [response.section(bar.name, 0.0)[0] for bar in panel.diagonals]
        names = " and ".join(bar.name for bar in panel.diagonals)
        if method == "diagonals-share":
            yield f"{names} are not equal and opposite", sum(forces)
        else:
            yield f"{names} are not one slack and one in tension", min(forces)
    for name in idle_bars(response.structure):
        yield f"{name} has a force between two pins", response.section(name, 0.0)[0]


def _inflection(response: Response, method: str) -> Iterator[Condition]:
    for girder in find_layout(response.structure)[1]:
        yield _no_moment(response, girder, 0.1 * girder.length)
        yield _no_moment(response, girder, 0.9 * girder.length)
        tension = _forces(response, girder, girder.length / 2)[0]
        yield f"{girder.first} to {girder.second} has an axial force", tension


def _lateral(response: Response, method: str) -> Iterator[Condition]:
    for storey in find_storeys(response.structure, method):
        for girder in storey.girders:
            yield _no_moment(response, girder, girder.length / 2)
        for column in storey.columns:
            yield _no_moment(response, column, storey.hinge_level - column.axis.first[1])
        forces = [_forces(response, column, column.length / 2) for column in storey.columns]
        if method == "portal":
            found = [shear for _, shear, _ in forces]
            pattern = [1.0, *[2.0] * (len(found) - 2), 1.0]
        else:
            found = [tension for tension, _, _ in forces]
            places = [column.axis.first[0] for column in storey.columns]
            weighted = list(zip(column_areas(storey, method), places, strict=True))
            centroid = sum(A * x for A, x in weighted) / sum(A for A, _ in weighted)
            pattern = [A * (x - centroid) for A, x in weighted]
        for column, force, share in zip(storey.columns, found, pattern, strict=True):
            text = f"the column under {column.second} does not take its assumed share"
            yield text, force - found[0] * share / pattern[0]


def _trussed_portal(response: Response, method: str) -> Iterator[Condition]:
    columns = find_columns(response.structure)
    for column in columns:
        yield _no_moment(response, column.run, column.hinge_height)
    left, right = (_forces(response, column.run, column.clear / 2)[1] for column in columns)
    yield "the columns do not share the shear equally", left - right


_ASSUMPTIONS: dict[str, Callable[[Response, str], Iterator[Condition]]] = {
    "diagonals-share": _diagonals,
    "diagonals-tension": _diagonals,
    "inflection": _inflection,
    "portal": _lateral,
    "cantilever": _lateral,
    "trussed-portal": _trussed_portal,
}

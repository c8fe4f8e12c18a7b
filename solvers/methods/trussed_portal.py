"""A trussed portal: the two columns share the shear equally, and a fixed one has no moment halfway
between its foot and the truss."""

from dataclasses import dataclass

from solvers.approximate.limits import refusal, require_free_hinges
from solvers.approximate.trussed_columns import NAME, TrussedColumn, find_columns, truss_members
from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import (
    RIGHT,
    UP,
    Action,
    Unknown,
    bar_pull,
    concentrated,
    member_actions,
    node_actions,
    scaled,
)
from solvers.determinate.balance import (
    ForceSum,
    FreeBody,
    MomentSum,
    Step,
    Values,
    balance,
    solve_together,
    values_of,
)
from solvers.framing.resolving import resolve
from solvers.framing.transfer import carry_inwards, loads_on
from solvers.model import Member, NodeLoad, Structure, Triple
from solvers.response import Response

APPROXIMATE = True


@dataclass(frozen=True)
class TrussedPortalSteps:
    columns: tuple[TrussedColumn, TrussedColumn]
    pushes: tuple[float, ...]  # the loads' components to the right
    uplift: tuple[Step, Step]  # the vertical reactions, from the part above the hinges
    truss: tuple[Step, ...]
    values: Values
    response: Response


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure) -> TrussedPortalSteps:
    columns = find_columns(structure)
    bars = truss_members(structure, columns)
    loads = _loads(structure, columns, bars)
    pushes = tuple(a.size * a.direction[0] for a in loads if a.direction and a.direction[0])
    shear = sum(pushes) / 2
    known: dict[Unknown, float] = {}
    for column in columns:
        known[Reaction("Rx", column.foot)] = -shear
        known[Reaction("Rm", column.foot)] = shear * column.hinge_height
    uplift = _vertical_reactions(structure, columns, loads, known)
    known.update(values_of(uplift))
    bodies = _bodies(structure, columns, bars)
    truss = resolve(structure, bodies, known)
    known.update(values_of(truss))
    forces: dict[str, Triple] = {}
    for bar in bars:
        if SectionForce("N", bar.name) not in known:
            raise refusal(NAME, f"its truss has redundant bars, so statics cannot give {bar.name}")
        forces[bar.name] = (*scaled(bar.axis.direction, -known[SectionForce("N", bar.name)]), 0.0)
    response = require_free_hinges(Response(structure, carry_inwards(structure, forces)[0]), NAME)
    slack = 1e-7 * sum(abs(load.size) for load in loads)
    sums = ForceSum(RIGHT), ForceSum(UP), MomentSum(columns[0].hinge)
    if any(abs(balance(body, total).constant(known)) > slack for body in bodies for total in sums):
        raise refusal(NAME, "its truss is not rigid, so the columns cannot share the shear")
    return TrussedPortalSteps(columns, pushes, uplift, truss, known, response)


def _loads(
    structure: Structure, columns: tuple[TrussedColumn, ...], bars: list[Member]
) -> list[Action]:
    for bar in bars:
        if loads_on(structure, bar):
            raise refusal(NAME, f"the bar {bar.name} is loaded between its joints")
    actions = [
        action
        for load in structure.loads
        if isinstance(load, NodeLoad)
        for action in concentrated(structure.nodes[load.node], load)
    ]
    for column in columns:
        if structure.supports[column.foot].angle:
            raise refusal(NAME, f"the support at {column.foot} is inclined")
        x, truss_level = column.run.axis.point(column.clear * (1 - 1e-9))
        low = [a for a in actions if abs(a.point[0] - x) < 1e-9 and a.point[1] < truss_level]
        for member in column.run.members:
            below = (
                min(member.axis.first[1], member.axis.second[1]) + 1e-6 * column.clear < truss_level
            )
            on_it = member_actions(structure, member)
            low += on_it if below else []
            actions += on_it
        if low:
            raise refusal(
                NAME,
                f"the column at {column.foot} is loaded below the truss, so it has no one shear",
                "Put the load at the joints of the truss, or use an exact method.",
            )
    return actions


def _vertical_reactions(
    structure: Structure, columns: tuple[TrussedColumn, ...], loads: list[Action], known: Values
) -> tuple[Step, Step]:
    """A foot's two forces reach the hinge above it unchanged."""
    at_hinges = [
        Action(column.hinge, direction, unknown=reaction)
        for column in columns
        for direction, reaction in (
            (RIGHT, Reaction("Rx", column.foot)),
            (UP, Reaction("Ry", column.foot)),
        )
    ]
    body = FreeBody(
        tuple(structure.members), tuple(structure.nodes), (*at_hinges, *loads), structure.size, True
    )
    left = columns[0]
    about = MomentSum(left.hinge, None if left.fixed else left.foot)
    first = solve_together([balance(body, about)], known)
    return first, solve_together([balance(body, ForceSum(UP))], {**known, **first.found})


def _bodies(
    structure: Structure, columns: tuple[TrussedColumn, ...], bars: list[Member]
) -> list[FreeBody]:
    """Each column whole, and each joint of the truss."""

    def body(nodes: tuple[str, ...], members: tuple[Member, ...] = ()) -> FreeBody:
        actions = [action for member in members for action in member_actions(structure, member)]
        for node in nodes:
            actions += node_actions(structure, node)
            actions += [bar_pull(structure, bar, node) for bar in bars if node in bar.ends]
        return FreeBody(tuple(m.name for m in members), nodes, tuple(actions), structure.size)

    on_columns = {node for column in columns for node in column.run.nodes}
    return [
        *(body(column.run.nodes, column.run.members) for column in columns),
        *(body((node,)) for node in structure.nodes if node not in on_columns),
    ]

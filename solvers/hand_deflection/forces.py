"""The real forces from which deflections follow, and the unit loads that measure them."""

from collections.abc import Sequence
from dataclasses import replace

from solvers.asks import DISPLACEMENTS, Displacement
from solvers.determinate.actions import left_of, scaled
from solvers.methods import equilibrium
from solvers.methods.force import ForceMethod
from solvers.model import Load, Misfit, NodeLoad, PointLoad, Settlement, Structure, Temperature
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.statics import degree

Concentrated = NodeLoad | PointLoad


def real_forces(structure: Structure, loads: Sequence[Load] | None = None) -> Response:
    """By equilibrium, or by the force method where that is not enough."""
    case = structure if loads is None else replace(structure, loads=tuple(loads))
    return ForceMethod(case).solve() if degree(case) else equilibrium.respond(case)


def virtual_forces(structure: Structure, loads: Sequence[Load]) -> Response:
    """Any forces in equilibrium with the loads will do, so a primary structure carries them."""
    case = replace(structure, loads=tuple(loads))
    return ForceMethod(case).work().primary if degree(case) else equilibrium.respond(case)


def require_rotation(structure: Structure, ask: Displacement) -> None:
    if ask.kind == "rz" and ask.at is None:
        members = structure.members_at(ask.place)
        if all(member.hinged_at(ask.place) for member in members):
            raise InputError.at(
                "ask",
                f"{ask} has no one value: every member is hinged at {ask.place}. "
                f"Ask for the rotation of a member's end, such as rz({members[0].name}, 0).",
            )


def unit_loads(structure: Structure, ask: Displacement, size: float = 1.0) -> tuple[Load, ...]:
    """Loads that do work on just this displacement. A bar passes them on to its joints."""
    require_rotation(structure, ask)
    fx, fy, m = (size * (i == ask.component) for i in range(3))
    if ask.at is None:
        return (NodeLoad(ask.place, fx, fy, m),)
    member = structure.members[ask.place]
    if member.kind == "beam":
        return (PointLoad(member.name, ask.at, fx, fy, m),)
    share = ask.at / member.axis.span
    x, y = scaled(left_of(member.axis.direction), m / member.axis.span)
    return (
        NodeLoad(member.first, (1 - share) * fx - x, (1 - share) * fy - y),
        NodeLoad(member.second, share * fx + x, share * fy + y),
    )


def components(load: Concentrated) -> dict[Displacement, float]:
    """Each part of a load, by the displacement on which it does work."""
    place, at = (load.node, None) if isinstance(load, NodeLoad) else (load.member, load.at)
    sizes = zip(DISPLACEMENTS, (load.fx, load.fy, load.m), strict=True)
    return {Displacement(kind, place, at): size for kind, size in sizes if size}


def same_movement(structure: Structure, one: Displacement, other: Displacement) -> bool:
    """A member's end moves with its node, though it may not turn with it."""

    def plain(ask: Displacement) -> Displacement:
        if ask.at is not None:
            member = structure.members[ask.place]
            for node, end in zip(member.ends, (0.0, member.axis.span), strict=True):
                at_end = abs(ask.at - end) <= 1e-9 * member.axis.span
                if at_end and (ask.kind != "rz" or not member.hinged_at(node)):
                    return Displacement(ask.kind, node)
            return replace(ask, at=round(ask.at / member.axis.span, 9))
        return ask

    return plain(one) == plain(other)


def require_loads_alone(structure: Structure, method: str) -> None:
    if any(isinstance(load, Settlement | Misfit | Temperature) for load in structure.loads):
        raise InputError(
            f"The method '{method}' finds deflections that loads cause, and this structure also "
            "has a settlement, a misfit or a change of temperature. Use the method 'virtual-work'."
        )

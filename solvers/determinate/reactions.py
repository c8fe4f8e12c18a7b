"""Reactions, tie forces and pin forces, found in the order that keeps each equation simple."""

from collections.abc import Sequence

from solvers.asks import REACTIONS, Reaction, SectionForce
from solvers.determinate.actions import PinForce, Unknown
from solvers.determinate.balance import FreeBody, Step, Values, values_of
from solvers.determinate.choosing import simultaneous_step, single_steps
from solvers.determinate.parts import Assembly, alone, in_one_line, triangulated, welded_parts
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.statics import degree


def require_determinate(structure: Structure, method: str) -> None:
    if redundants := degree(structure):
        raise InputError(
            f"The method '{method}' suits statically determinate structures, and this one is "
            f"indeterminate to degree {redundants}, so equilibrium cannot give its forces. "
            "Use the method 'force' or 'stiffness'."
        )


def support_unknowns(structure: Structure) -> list[Reaction]:
    return [
        Reaction(kind, node)
        for node, support in structure.supports.items()
        for kind, stiffness in zip(REACTIONS, support.stiffness, strict=True)
        if stiffness
    ]


def reaction_steps(structure: Structure, given: Values | None = None) -> tuple[Step, ...]:
    """The reactions, and the forces between the rigid parts.

    `given` holds reactions and bar forces that are known already, such as redundants.
    """
    known = given or {}
    bars = [
        alone(member)
        for member in structure.members.values()
        if member.kind == "bar" and SectionForce("N", member.name) not in known
    ]
    welded = welded_parts(structure)
    parts = triangulated([*welded, *bars])
    return _take_apart(Assembly(structure, [p for p in parts if p not in bars]), known)


def connection_steps(structure: Structure, given: Values | None = None) -> tuple[Step, ...]:
    """The reactions, then the force in every bar and at every pin."""
    steps = reaction_steps(structure, given)
    known = {**(given or {}), **values_of(steps)}
    return steps + _take_apart(Assembly(structure, welded_parts(structure)), known)


def _take_apart(assembly: Assembly, given: Values) -> tuple[Step, ...]:
    structure = assembly.structure
    bodies = [assembly.body([part]) for part in assembly.parts]
    piece_by_piece = in_one_line(structure)
    pieces = list(bodies)
    if len(bodies) > 1 and not piece_by_piece:
        bodies = [assembly.body(assembly.parts), *bodies, *map(assembly.body, assembly.sides())]
    known: dict[Unknown, float] = dict(given)
    steps: list[Step] = []
    while bodies := [body for body in bodies if body.unknown_actions(known)]:
        is_apart = _stand_apart(assembly, known)
        ordered = [body for body in bodies if body in pieces] if is_apart else bodies
        if piece_by_piece:
            ordered = sorted(bodies, key=lambda body: _unknowns_across(body, structure, known))
        # Once a piece has given one pin force, it is finished before the next is begun.
        at_pins = bool(steps) and any(isinstance(unknown, PinForce) for unknown in steps[-1].found)
        goes_on = at_pins or (is_apart and bool(steps) and steps[-1].body in pieces)
        same = single_steps([steps[-1].body] if goes_on else [], structure.nodes, known)
        steps.append(next(same, None) or _next_step(ordered, structure, known, not piece_by_piece))
        known.update(steps[-1].found)
    return tuple(steps)


def _stand_apart(assembly: Assembly, given: Values) -> bool:
    """Whether there are several parts and no unknown force passes between them, as after a cut."""
    is_tied = any(SectionForce("N", tie.name) not in given for tie in assembly.ties)
    return len(assembly.parts) > 1 and not is_tied and not any(assembly.pinned.values())


def _unknowns_across(body: FreeBody, structure: Structure, known: Values) -> int:
    """Of a beam's piece: the one with the fewest is carried by the others, and comes first."""
    along = next(iter(structure.members.values())).axis.direction
    return sum(
        action.direction not in (along, (-along[0], -along[1]))
        for action in body.unknown_actions(known)
    )


def _next_step(
    bodies: Sequence[FreeBody], structure: Structure, known: Values, pins_last: bool
) -> Step:
    nodes = structure.nodes
    # In a frame, moments about a hinge give a reaction or a tie's force without the pin's forces.
    open_actions = (action for body in bodies for action in body.unknown_actions(known))
    wanting = pins_last and any(not isinstance(a.unknown, PinForce) for a in open_actions)
    fallback = None
    for step in single_steps(bodies, nodes, known):
        if not wanting or not any(isinstance(unknown, PinForce) for unknown in step.found):
            return step
        fallback = fallback or step
    chosen = (
        fallback
        or simultaneous_step(bodies, nodes, known, most=2)
        or next(single_steps(bodies, nodes, known, clever=True), None)
        or simultaneous_step(bodies, nodes, known)
    )
    if chosen is None:
        raise InputError(
            "The equations of equilibrium do not fix every force in this structure. "
            "Use the method 'force' or 'stiffness'."
        )
    return chosen

"""Statics on a set of free bodies, once enough is known to leave them determinate."""

from collections.abc import Sequence

from solvers.determinate.actions import Unknown
from solvers.determinate.balance import FreeBody, Step, Values
from solvers.determinate.choosing import simultaneous_step, single_steps
from solvers.model import Structure


def resolve(structure: Structure, bodies: Sequence[FreeBody], given: Values) -> tuple[Step, ...]:
    """As many unknowns as these free bodies fix, staying with one body while it has any to give."""
    known: dict[Unknown, float] = dict(given)
    steps: list[Step] = []
    nodes = structure.nodes
    while bodies := [body for body in bodies if body.unknown_actions(known)]:
        latest = [body for body in bodies if steps and body is steps[-1].body]
        ready = [body for body in bodies if len(body.unknown_actions(known)) <= _equations(body)]
        step = (
            next(single_steps([*latest, *ready], nodes, known), None)
            or next(filter(None, (simultaneous_step([body], nodes, known) for body in ready)), None)
            or next(single_steps(bodies, nodes, known), None)
            or simultaneous_step(bodies, nodes, known)
        )
        if step is None:
            break
        steps.append(step)
        known.update(step.found)
    return tuple(steps)


def _equations(body: FreeBody) -> int:
    return 3 if body.members else 2

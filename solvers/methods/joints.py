"""The method of joints: a truss's bar forces, two equations at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import Step, Values, needed, values_of
from solvers.determinate.end_forces import response_from
from solvers.determinate.reactions import reaction_steps
from solvers.determinate.truss_joints import joint_steps, require_truss
from solvers.determinate.zero_force import ZeroForce, zero_force_members
from solvers.model import Structure
from solvers.response import Response


@dataclass(frozen=True)
class JointSteps:
    reactions: tuple[Step, ...]  # none, where the joints can be taken from a free end
    zeros: tuple[ZeroForce, ...]
    steps: tuple[Step, ...]
    response: Response


def work(structure: Structure, wanted: Sequence[Unknown] | None = None) -> JointSteps:
    """With `wanted`, the steps go only as far as those bar forces and reactions."""
    require_truss(structure, "joints")
    zeros = zero_force_members(structure)
    seen: dict[Unknown, float] = {SectionForce("N", zero.member): 0.0 for zero in zeros}
    reactions = reaction_steps(structure)
    known: Values = {
        u: value for u, value in values_of(reactions).items() if isinstance(u, Reaction)
    }
    steps = joint_steps(structure, {**seen, **known})
    response = response_from(structure, {**seen, **known, **values_of(steps)})
    if wanted is None:
        wanted = [SectionForce("N", name) for name in structure.members]
    if not any(isinstance(unknown, Reaction) for unknown in wanted):
        from_free_end = joint_steps(structure, seen, persist=False)
        route = needed(from_free_end, wanted)
        unsupported = not any(step.body.nodes[0] in structure.supports for step in route)
        if unsupported and {*seen, *values_of(route)}.issuperset(wanted):
            return JointSteps((), zeros, route, response)
    return JointSteps(needed(reactions, known), zeros, needed(steps, wanted), response)


def respond(structure: Structure) -> Response:
    return work(structure, ()).response

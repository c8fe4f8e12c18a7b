"""The order in which a truss's joints are taken."""

from collections.abc import Sequence

from solvers.asks import SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import FreeBody, Step, Values
from solvers.determinate.choosing import simultaneous_step, single_steps
from solvers.determinate.reactions import require_determinate
from solvers.determinate.truss_cuts import TrussCutter, severed
from solvers.model import Structure
from solvers.quantities.errors import InputError


def require_truss(structure: Structure, method: str) -> None:
    beams = [member.name for member in structure.members.values() if member.kind != "bar"]
    if beams:
        raise InputError(
            f"The method '{method}' suits trusses, whose members are all bars, and {beams[0]} is "
            "a beam. Use the method 'equilibrium' or 'force'."
        )
    require_determinate(structure, method)


def joint_steps(structure: Structure, given: Values, persist: bool = True) -> tuple[Step, ...]:
    """Always the joint that rests on the fewest others, so that each bar's route is short.

    Where every joint left has three unknowns, `persist` looks for two of them in line, then for a
    section, and at last solves the joints' equations together. Without it the steps stop there.
    """
    cutter = TrussCutter(structure)
    joints = [cutter.body([node]) for node in structure.nodes]
    known: dict[Unknown, float] = dict(given)
    rests_on: dict[Unknown, frozenset[str]] = {}
    steps: list[Step] = []

    def history(joint: FreeBody) -> frozenset[str]:
        earlier = (rests_on.get(a.unknown, ()) for a in joint.actions if a.unknown)
        return frozenset(joint.nodes).union(*earlier)

    while joints := [joint for joint in joints if joint.unknown_actions(known)]:
        ready = [joint for joint in joints if len(joint.unknown_actions(known)) <= 2 + persist]
        fresh = _at_a_joint(sorted(ready, key=lambda j: len(history(j))), structure, known)
        if not fresh and persist:
            fresh = _past_a_deadlock(cutter, joints, known)
        if not fresh:
            break
        for step in fresh:
            rests_on.update(dict.fromkeys(step.found, history(step.body)))
            known.update(step.found)
        steps += fresh
    return tuple(steps)


def _at_a_joint(joints: Sequence[FreeBody], structure: Structure, known: Values) -> list[Step]:
    nodes = structure.nodes
    for joint in joints:
        if len(joint.unknown_actions(known)) <= 2:
            step = next(single_steps([joint], nodes, known), None)
            if step := step or simultaneous_step([joint], nodes, known):
                rest = single_steps([joint], nodes, {**known, **step.found})
                return [step, *list(rest)[:1]]
    # Of three unknowns, two may lie in line, and then the third can be found.
    for clever in (False, True):
        if step := next(single_steps(joints, nodes, known, clever), None):
            return [step]
    return []


def _past_a_deadlock(cutter: TrussCutter, joints: Sequence[FreeBody], known: Values) -> list[Step]:
    for bar in dict.fromkeys(bar for joint in joints for bar in severed(joint)):
        if SectionForce("N", bar) not in known and (steps := cutter.isolate(bar, known, depth=0)):
            return steps
    step = simultaneous_step(joints, cutter.structure.nodes, known)
    return [step] if step else []

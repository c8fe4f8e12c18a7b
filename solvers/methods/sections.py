"""The method of sections: for each bar wanted, a cut, and an equation that holds no other."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.ask_reading import read_ask
from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import Step, needed, values_of
from solvers.determinate.end_forces import response_from
from solvers.determinate.reactions import reaction_steps
from solvers.determinate.truss_cuts import TrussCutter
from solvers.determinate.truss_joints import joint_steps, require_truss
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.response import Response


@dataclass(frozen=True)
class SectionSteps:
    reactions: tuple[Step, ...]
    steps: tuple[Step, ...]  # a free body of one joint, where no wider cut would do
    response: Response


def work(structure: Structure, bars: Sequence[str] | None = None) -> SectionSteps:
    """`bars` defaults to those that the structure asks for. The rest follow by joints."""
    require_truss(structure, "sections")
    if bars is None:
        asks = (read_ask(text, structure) for text in structure.asks)
        bars = [ask.member for ask in asks if isinstance(ask, SectionForce)]
    reactions = reaction_steps(structure)
    known: dict[Unknown, float] = {
        u: value for u, value in values_of(reactions).items() if isinstance(u, Reaction)
    }
    reactions = needed(reactions, known)
    cutter, waiting = TrussCutter(structure, bars), [SectionForce("N", bar) for bar in bars]
    steps: list[Step] = []
    while waiting := [force for force in waiting if force not in known]:
        fresh = _next_cut(cutter, waiting, known, steps) or _by_joints(structure, waiting[0], known)
        steps += fresh
        known.update(values_of(fresh))
    known.update(values_of(joint_steps(structure, known)))
    return SectionSteps(reactions, tuple(steps), response_from(structure, known))


def _next_cut(
    cutter: TrussCutter,
    waiting: Sequence[SectionForce],
    known: dict[Unknown, float],
    earlier: Sequence[Step],
) -> list[Step] | None:
    """Stays with the last free body while it has a wanted bar to give."""
    last = earlier[-1].body if earlier else None
    exposed = [action.unknown for action in last.actions] if last else []
    ordered = sorted(waiting, key=lambda force: force not in exposed)
    for depth in (0, 1):
        for force in ordered:
            if steps := cutter.isolate(force.member, known, last, depth):
                return steps
    return None


def _by_joints(
    structure: Structure, force: SectionForce, known: dict[Unknown, float]
) -> list[Step]:
    steps = needed(joint_steps(structure, known), [force])
    if any(len(step.balances) > 2 for step in steps):
        raise InputError(
            f"No section through this truss leaves the force in {force.member} as its only "
            "unknown, since the truss is complex. Use the method 'joints', which then solves "
            "the joints' equations together."
        )
    return list(steps)


def respond(structure: Structure) -> Response:
    return work(structure).response

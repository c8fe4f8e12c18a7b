"""Reactions, then the forces at sections and along members, by equilibrium alone."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Heading
from generator.solutions.statics.count import count_blocks
from generator.solutions.statics.functions import function_blocks
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.statics.sections import cuts_for, section_blocks
from generator.solutions.statics.trusses import asked_bars
from generator.solutions.task import Task
from generator.solutions.writers import joints
from solvers.asks import Degree, MomentExtreme, SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.truss_kinds import is_truss
from solvers.methods import equilibrium
from solvers.response import Response


def write(task: Task) -> Iterator[Block]:
    structure = task.structure
    response = task.solved or equilibrium.respond(structure)
    if is_truss(structure):
        yield from () if task.solved else joints.write(task)
        return
    beams = [name for name, member in structure.members.items() if member.kind == "beam"]
    sections = task.section_asks("beam")
    peaked = {ask.member for ask in task.asks if isinstance(ask, MomentExtreme)}
    traced = [name for name in beams if name in peaked or (task.diagrams and not task.solved)]
    if task.solved is None:
        if Degree() in task.asks:
            yield Heading("Determinacy")
            yield from count_blocks(task)
        yield Heading("Reactions")
        starts = [SectionForce("M", name) for name in traced]
        used = _used(response, [*sections, *starts])
        yield from reaction_blocks(task, response, also=[*asked_bars(task), *used])
    if sections:
        yield Heading("Internal forces")
        yield from section_blocks(task, response, sections)
    if traced:
        yield Heading("Shear and moment along the " + ("members" if len(traced) > 1 else "member"))
        yield from function_blocks(task, response, traced)


def _used(response: Response, forces: Sequence[SectionForce]) -> list[Unknown]:
    """The pin and bar forces that must be on the page before these sections are cut."""
    return [unknown for cut in cuts_for(response, forces) for unknown in cut.uses]

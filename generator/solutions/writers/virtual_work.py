"""Deflections by virtual work."""

from collections.abc import Iterator

from generator.document import Block, Heading, Paragraph
from generator.solutions.state import State
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task
from generator.solutions.unit_load.cases import (
    load_words,
    share_blocks,
    table_blocks,
    unit_case_blocks,
    work_line,
)
from generator.solutions.unit_load.tabulation import Tabulation
from solvers.determinate.truss_kinds import is_truss
from solvers.hand_deflection.forces import real_forces
from solvers.methods import virtual_work
from solvers.statics import degree


def write(task: Task) -> Iterator[Block]:
    structure = task.structure
    real = task.solved or real_forces(structure)
    yield from real_force_blocks(task, real)
    for index, ask in enumerate(task.displacements):
        sense = task.sense(ask)
        worked = virtual_work.work(structure, ask, real, sense)
        unit = State.unit(worked.virtual, ask.kind == "rz")
        yield Heading(task.title(ask))
        words = f"Take off the real loads, and apply {load_words(task, ask, 'a unit {}', sense)}."
        yield Paragraph(words if index else f"{words} {_principle(task)}")
        yield from unit_case_blocks(task, unit)
        table = Tabulation(task, [State.real(real), unit], [(0, 1)])
        yield from table_blocks(table, first=not index)
        line = work_line(table, task.finding_as_asked(ask, value=worked.value), 0, 1)
        yield line
        if not task.shortcuts and not is_truss(structure):
            yield from share_blocks(line, worked.terms.by_member)


def _principle(task: Task) -> str:
    forces = "bar forces $n$" if is_truss(task.structure) else "internal forces"
    source = (
        "Any forces in equilibrium with it will do, so let a determinate primary structure "
        "carry it."
        if degree(task.structure)
        else "Those forces follow by statics, as the real ones do."
    )
    return (
        f"Its work on the real displacement equals the work of its {forces} on the real "
        f"deformations. {source}"
    )

"""The opening of a solution for deflections: the real structure's forces."""

from collections.abc import Iterator

from generator.document import Block, Heading
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.task import Task
from generator.solutions.writers import joints
from generator.wording import describe
from solvers.asks import Ask, Displacement, SectionForce
from solvers.determinate.truss_kinds import is_truss
from solvers.quantities.words import capitalised
from solvers.response import Response
from solvers.statics import degree


def asked_displacements(task: Task) -> list[Displacement]:
    return [ask for ask in dict.fromkeys(task.asks) if isinstance(ask, Displacement)]


def title_of(ask: Ask, task: Task) -> str:
    phrase = describe(ask, task.structure, task.style.marks).phrase
    return capitalised(phrase)


def real_force_blocks(task: Task, real: Response) -> Iterator[Block]:
    """The reactions and the bars' forces, unless they are on the page already."""
    structure = task.structure
    if task.solved is not None or degree(structure):
        return
    if is_truss(structure):
        yield from joints.working(task, None)
        return
    bars = [SectionForce("N", m.name) for m in structure.members.values() if m.kind == "bar"]
    yield Heading("Reactions")
    yield from reaction_blocks(task, real, also=bars)

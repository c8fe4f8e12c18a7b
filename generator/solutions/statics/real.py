"""The opening of a solution for deflections: the real structure's forces."""

from collections.abc import Iterator

from generator.document import Block, Heading
from generator.solutions.statics.joints import joint_by_joint
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.task import Task
from solvers.determinate.truss_kinds import is_truss
from solvers.response import Response
from solvers.statics import degree


def real_force_blocks(task: Task, real: Response) -> Iterator[Block]:
    """The reactions and the bars' forces, unless they are on the page already."""
    structure = task.structure
    if task.solved is not None or degree(structure):
        return
    if is_truss(structure):
        yield from joint_by_joint(task, None)
        return
    yield Heading("Reactions")
    yield from reaction_blocks(task, real, also=task.bars)

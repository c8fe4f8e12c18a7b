"""A cross-braced truss whose diagonals share the shear."""

from collections.abc import Iterator

from generator.document import Block
from generator.solutions.approximate.diagonals import diagonal_blocks
from generator.solutions.task import Task
from solvers.methods import diagonals_share


def write(task: Task) -> Iterator[Block]:
    return diagonal_blocks(task, diagonals_share.work(task.structure), shared=True)

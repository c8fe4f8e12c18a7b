"""A cross-braced truss whose diagonals carry only tension."""

from collections.abc import Iterator

from generator.document import Block
from generator.solutions.approximate.diagonals import diagonal_blocks
from generator.solutions.task import Task
from solvers.methods import diagonals_tension


def write(task: Task) -> Iterator[Block]:
    return diagonal_blocks(task, diagonals_tension.work(task.structure), shared=False)

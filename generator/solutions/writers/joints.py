"""The method of joints."""

from collections.abc import Iterator

from generator.document import Block, Heading
from generator.solutions.statics.count import count_blocks
from generator.solutions.statics.joints import joint_by_joint
from generator.solutions.statics.trusses import (
    asked_unknowns,
)
from generator.solutions.task import Task
from solvers.determinate.truss_joints import require_truss


def write(task: Task) -> Iterator[Block]:
    require_truss(task.structure, "joints")
    yield Heading("The truss")
    yield from count_blocks(task)
    yield from joint_by_joint(task, asked_unknowns(task) or None)

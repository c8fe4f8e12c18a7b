"""A truss worked joint by joint, from its reactions."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Heading, Paragraph
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.statics.trusses import (
    TENSION,
    truss_step_blocks,
    zero_force_blocks,
)
from generator.solutions.task import Task
from solvers.determinate.actions import Unknown
from solvers.determinate.choosing import is_joint
from solvers.methods import joints


def joint_by_joint(task: Task, wanted: Sequence[Unknown] | None) -> Iterator[Block]:
    """As far as `wanted`; or, without it, every bar."""
    worked = joints.work(task.structure, wanted)
    if worked.reactions:
        yield Heading("Reactions")
        yield from reaction_blocks(task, worked.response)
    if worked.zeros:
        yield Heading("Members that carry nothing")
        yield from zero_force_blocks(task, worked.zeros)
    if worked.steps:
        yield Heading("Bar forces, joint by joint")
        order = "A joint gives two equations, so take next a joint with at most two unknowns."
        if not worked.reactions:
            order += " Working from the free end, no reaction is needed."
        if not all(is_joint(step.body) for step in worked.steps):
            order += " Where every joint left has three, a section finds one of them."
        yield Paragraph(f"{order} {TENSION}")
        idle = [zero.member for zero in worked.zeros]
        yield from truss_step_blocks(task, worked.response, worked.steps, idle)

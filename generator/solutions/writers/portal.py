"""The portal method."""

from collections.abc import Iterator

from generator.document import Block, Equation, Paragraph
from generator.document.terms import num, total
from generator.solutions.approximate.lateral import (
    assumption_blocks,
    axial,
    closing_blocks,
    first_joint_figure,
    joints_of,
    moment_lines,
    shear,
    storey_heading,
    thrust_blocks,
    vertical_lines,
)
from generator.solutions.task import Task
from solvers.approximate.lateral import StoreyForces
from solvers.methods import portal


def write(task: Task) -> Iterator[Block]:
    steps = portal.work(task.structure)
    yield from assumption_blocks(task, steps, "An inner column takes twice an outer one's shear.")
    for index, storey in enumerate(steps.storeys):
        yield storey_heading(steps, index)
        yield from _column_shears(task, storey)
        joints = joints_of(storey)
        yield Paragraph(
            "Cut each joint free at the hinges around it. The moments of the shears there, each "
            "times its distance from the joint, give the shear in the next girder."
        )
        if not index:
            yield first_joint_figure(task, steps)
        for joint, girder in zip(joints, storey.girders, strict=False):
            yield from moment_lines(task, joint, shear(girder))
        yield from thrust_blocks(task, storey)
        yield Paragraph("The vertical forces give the axial force in each column.")
        for joint in joints:
            yield from vertical_lines(task, joint, axial(joint.below))
    yield from closing_blocks(task, steps)


def _column_shears(task: Task, storey: StoreyForces) -> Iterator[Block]:
    first, *inner, last = storey.columns
    shares = 2 * len(storey.girders)
    yield Paragraph(
        "Cut through the columns' hinges. Together they carry the loads above the cut, in "
        f"{shares} equal shares: one to each outer column"
        f"{' and two to each inner one' * bool(inner)}."
    )
    outer = " = ".join(shear(column).symbol.name for column in (first, last))
    pushes = total(push for push, _ in storey.loads)
    yield Equation(outer, pushes / shares, task.force_unit, value=first.shear)
    if inner:
        names = " = ".join(shear(column).symbol.name for column in inner)
        yield Equation(names, 2 * num(first.shear), task.force_unit, value=inner[0].shear)

"""The cantilever method."""

from collections.abc import Iterator

from generator.document import Block, Equation, Paragraph
from generator.document.terms import Term, num, total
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
from solvers.methods import cantilever
from solvers.methods.cantilever import ColumnSection, column_section

_ASSUMPTION = (
    "The frame bends as a cantilever does, so a column's axial stress is proportional to its "
    "distance from the centroid of the columns' areas."
)


def write(task: Task) -> Iterator[Block]:
    steps = cantilever.work(task.structure)
    yield from assumption_blocks(task, steps, _ASSUMPTION)
    previous = None
    for index, storey in enumerate(steps.storeys):
        yield storey_heading(steps, index)
        section = column_section(storey.storey)
        if section != previous:
            yield from _centroid(task, storey, section)
        previous = section
        yield from _axial_forces(task, storey, section)
        joints = joints_of(storey)
        yield Paragraph(
            "Cut each joint free at the hinges around it. The vertical forces give the shear in "
            "the next girder."
        )
        if not index:
            yield first_joint_figure(task, steps)
        for joint, girder in zip(joints, storey.girders, strict=False):
            yield from vertical_lines(task, joint, shear(girder))
        yield Paragraph(
            "The moments of the shears, each times its distance from the joint, give the shear in "
            "each column."
        )
        for joint in joints:
            yield from moment_lines(task, joint, shear(joint.below))
        yield from thrust_blocks(task, storey)
    yield from closing_blocks(task, steps)


def _weighted(section: ColumnSection, index: int, term: Term) -> Term:
    """Times the column's area, relative to the least, where the areas differ."""
    if len(set(section.areas)) == 1:
        return term
    return section.areas[index] / min(section.areas) * term


def _centroid(task: Task, storey: StoreyForces, section: ColumnSection) -> Iterator[Block]:
    equal = len(set(section.areas)) == 1
    areas = "The areas are equal" if equal else "Count each area $A$ in multiples of the least"
    yield Paragraph(
        f"{areas}. Measure $x$ from the column under {storey.storey.joints[0]}. A column is "
        r"$d = \bar{x} - x$ to the left of the centroid."
    )
    moments = [_weighted(section, i, num(x)) for i, x in enumerate(section.positions) if x]
    shares = [area / min(section.areas) for area in section.areas]
    below = num(len(shares)) if equal else total(shares)
    formula = r"\frac{\sum x}{n}" if equal else r"\frac{\sum Ax}{\sum A}"
    yield Equation(r"\bar{x}", total(moments) / below, task.length_unit, formula, section.centroid)
    squares = [_weighted(section, i, num(d) ** 2) for i, d in enumerate(section.distances) if d]
    yield Equation(rf"\sum {'A' * (not equal)}d^2", total(squares), task.unit(0, 2))


def _axial_forces(task: Task, storey: StoreyForces, section: ColumnSection) -> Iterator[Block]:
    yield Paragraph(
        "Cut through the columns' hinges. Their axial forces resist the moment $M$ of the loads "
        "above the cut, taken about its level."
    )
    moment = total(num(push) * (level - storey.storey.hinge_level) for push, level in storey.loads)
    yield Equation("M", moment, task.moment_unit)
    A = "A" * (len(set(section.areas)) > 1)
    spread = section.second_moment / min(section.areas)
    for index, (column, d) in enumerate(zip(storey.columns, section.distances, strict=True)):
        term = num(moment.value) * _weighted(section, index, num(d)) / spread
        yield axial(column).line(task, term, rf"\frac{{M{A}d}}{{\sum {A}d^2}}")

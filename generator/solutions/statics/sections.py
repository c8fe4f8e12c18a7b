"""N, V and M at a section, from the free body on one side of it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.functions import cos
from generator.document.terms import num
from generator.figures import section_figure
from generator.solutions.statics.balances import step_lines, sum_label
from generator.solutions.statics.resultants import resultant_blocks
from generator.solutions.task import Task, figure
from generator.wording import node_at, section_place
from solvers.asks import SectionForce
from solvers.determinate.actions import TINY
from solvers.determinate.balance import Step
from solvers.determinate.cuts import Cut, cut_section, forces_between
from solvers.geometry import Circle, Curve
from solvers.model import Member
from solvers.response import Response

_SENSES = (
    "$N$, $V$ and $M$ act on the cut in their positive senses, and moments are taken about it, "
    "counter-clockwise."
)


def cuts_for(response: Response, forces: Iterable[SectionForce]) -> list[Cut]:
    places = dict.fromkeys((force.member, force.at, force.before) for force in forces)
    return [cut_section(response, *place) for place in places]


def section_blocks(
    task: Task, response: Response, forces: Sequence[SectionForce]
) -> Iterator[Block]:
    """One free body for each place, and an equation for each force wanted there."""
    for index, cut in enumerate(cuts_for(response, forces)):
        wanted = [force for force in forces if any(force in step.found for step in cut.steps)]
        yield Heading(
            f"The section {section_place(wanted[0], task.structure, task.style.marks)}", 2
        )
        yield from _cut_blocks(task, response, cut, wanted, first=not index)


def _cut_blocks(
    task: Task, response: Response, cut: Cut, wanted: Sequence[SectionForce], first: bool
) -> Iterator[Block]:
    structure = task.structure
    member = structure.members[cut.member]
    steps = [step for step in cut.steps if step.found.keys() & set(wanted)]
    if isinstance(member.axis, Curve):
        yield from _curve_geometry(task, member.axis, cut.at)
    words = f"Cut {member.name} there, and keep {kept_side(cut, member)}."
    yield Paragraph(f"{words} {_SENSES}" if first else words)
    keep: Literal["first", "second"] = "first" if cut.keeps_first else "second"
    before = cut.before or cut.at >= member.axis.span * (1 - TINY)
    yield figure(
        section_figure(
            response,
            member.name,
            cut.at,
            keep,
            style=task.style,
            before=before,
            members=cut.body.members,
        )
    )
    whole_loads = task.solved is None
    actions = [
        term.action
        for step in steps
        for term in step.balances[0].terms
        if (block := term.action.resultant) and (block.member == member.name or not whole_loads)
    ]
    yield from resultant_blocks(task, actions, "Only the load that lies on this side counts.")
    values = forces_between(response)
    for step in steps:
        yield from step_lines(task, step, values, [cut_label(cut, step)])


def kept_side(cut: Cut, member: Member) -> str:
    kept, other = member.ends if cut.keeps_first else reversed(member.ends)
    is_at_it = node_at(member, cut.at) == kept
    return f"the side away from {other}" if is_at_it else f"the side towards {kept}"


def cut_label(cut: Cut, step: Step) -> str:
    """Moments are about the cut; on a slope, forces are summed along and across the member."""
    label = sum_label(step.balances[0].sum)
    if step is cut.steps[2]:
        return r"\sum M = 0"
    way = "along" if step is cut.steps[0] else "across"
    return label.replace("F_{n}", rf"F_{{\text{{{way}}}}}")


def _curve_geometry(task: Task, axis: Curve, at: float) -> Iterator[Block]:
    """How far the section lies below the crown, and the slope there."""
    tangent = axis.tangent(at)
    angle = math.degrees(math.atan2(abs(tangent[1]), abs(tangent[0])))
    slope = Equation(r"\theta", None, "deg", value=angle)
    if isinstance(axis, Circle):
        reach = axis.radius * abs(tangent[1])
        yield Paragraph(
            "The axis is a circle of radius $R$. The section lies a run $d$ from the crown, "
            r"where the axis has dropped $y$ and slopes at $\theta$.",
            once=True,
        )
        yield Equation(r"\sin\theta", num(reach) / axis.radius, formula=r"\frac{d}{R}")
        yield slope
        drop = num(axis.radius) * (1 - cos(angle))
        yield Equation("y", drop, task.length_unit, r"R\left(1 - \cos\theta\right)")
        return
    bend = 8 * axis.rise / axis.span**2
    vertex = (axis.second[1] - axis.first[1] + 4 * axis.rise) / axis.span / bend
    half = max(abs(vertex), abs(axis.span - vertex))
    height, reach = abs(bend) * half**2 / 2, abs(at - vertex)
    if reach <= TINY * half:
        yield Paragraph("The section is at the parabola's vertex, where the axis is level.")
        return
    yield Paragraph(
        r"The axis is a parabola, which falls $h$ from its vertex in a run of $a$. The "
        r"section lies a run $d$ from the vertex, where the axis has dropped $y$ and slopes "
        r"at $\theta$.",
        once=True,
    )
    ratio = num(reach) / half
    yield Equation("y", num(height) * ratio**2, task.length_unit, r"h\left(\frac{d}{a}\right)^{2}")
    yield Equation(
        r"\tan\theta", 2 * num(height) * reach / num(half) ** 2, "", r"\frac{2hd}{a^{2}}"
    )
    yield slope

"""Steps on a truss: the members that carry nothing, a joint, a section."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from generator.document import Block, Cell, Heading, Paragraph, Table
from generator.figures import (
    joint_figure,
    truss_forces_figure,
    truss_section_figure,
    truss_senses_figure,
)
from generator.solutions.statics.balances import (
    SIGNS,
    bar_forces,
    joint_labels,
    result_line,
    step_lines,
    unusual_sum,
)
from generator.solutions.task import Task, figure
from generator.wording import listing
from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import TINY, Unknown
from solvers.determinate.balance import MomentSum, Step
from solvers.determinate.choosing import is_joint
from solvers.determinate.cuts import forces_between
from solvers.determinate.truss_cuts import severed
from solvers.determinate.zero_force import ZeroForce
from solvers.geometry import Axis
from solvers.quantities.numbers import number_latex
from solvers.quantities.units import unit_text
from solvers.response import Response

TENSION = (
    "Every unknown bar force is drawn as a tension, pulling on its joint, so a negative result is "
    f"a compression. {SIGNS}"
)
_MOST_FIGURES = 12
_MOST_LABELLED = 13  # bars, past which their values crowd the figure
_COLUMNS = 3


def asked_bars(task: Task) -> list[SectionForce]:
    return list(dict.fromkeys(SectionForce("N", ask.member) for ask in task.section_asks("bar")))


def asked_unknowns(task: Task) -> list[Unknown]:
    return [*asked_bars(task), *(ask for ask in task.asks if isinstance(ask, Reaction))]


def all_forces_blocks(task: Task, response: Response) -> Iterator[Block]:
    forces = {name: response.section(name, 0.0)[0] for name in task.structure.members}
    if len(forces) <= _MOST_LABELLED:
        yield figure(truss_forces_figure(response, style=task.style))
        return
    yield figure(truss_senses_figure(response, task.style))
    dust, depth = TINY * max(map(abs, forces.values())), math.ceil(len(forces) / _COLUMNS)
    rows: list[list[Cell]] = [[] for _ in range(depth)]
    for index, (name, force) in enumerate(forces.items()):
        rows[index % depth] += [name, force if abs(force) > dust else 0.0]
    yield Table(
        ["Bar", "$N$"] * _COLUMNS,
        [[*row, "", ""][: 2 * _COLUMNS] for row in rows],
        f"Bar forces in {unit_text(task.force_unit)}, positive in tension",
    )


def zero_force_blocks(task: Task, zeros: Sequence[ZeroForce]) -> Iterator[Block]:
    for (joint, _), run in groupby(zeros, key=lambda zero: (zero.joint, zero.after)):
        together = list(run)
        zero = together[0]
        lead = f"With nothing in {listing(zero.after)}, at" if zero.after else "At"
        yield Paragraph(f"{lead} joint {joint} {_reason(together)}")
        for each in together:
            yield result_line(task, SectionForce("N", each.member), 0.0)


def _reason(zeros: Sequence[ZeroForce]) -> str:
    zero = zeros[0]
    if len(zeros) > 1:
        names = listing(each.member for each in zeros)
        return f"only {names} meet, at an angle, with no load. Neither can balance the other."
    if not zero.others and not zero.loaded:
        return f"only {zero.member} is left, and there is no load for it to balance."
    line = listing([*zero.others, *["the external force"] * zero.loaded])
    lie = "lie on one line" if len(zero.others) + zero.loaded > 1 else "is the only other force"
    load = "" if zero.loaded else "there is no load, and "
    return f"{load}{line} {lie}. Nothing could balance a force in {zero.member} across that line."


def truss_step_blocks(
    task: Task, response: Response, steps: Sequence[Step], found: Iterable[str] = ()
) -> Iterator[Block]:
    """`found` names the bars whose forces are known before these steps."""
    values = forces_between(response)
    runs = [(bodies, list(run)) for bodies, run in groupby(steps, key=lambda step: step.bodies)]
    sloped: set[str] = set()
    known = set(found)
    for bodies, run in runs:
        open_bars = [bar for bar in severed(bodies[0]) if bar not in known]
        known.update(bar for step in run for bar in bar_forces(step))
        if len(bodies) > 1:
            yield from _all_at_once(task, response, run[0])
            continue
        body = bodies[0]
        if is_joint(body):
            yield Heading(f"Joint {body.nodes[0]}", 2)
            drawing = joint_figure(response, body.nodes[0], unknown=open_bars, style=task.style)
        else:
            yield Heading(f"A section through {listing(severed(body))}", 2)
            yield Paragraph(f"Keep the side that holds {listing(body.nodes)}.")
            drawing = truss_section_figure(response, body.nodes, style=task.style)
        if len(runs) <= _MOST_FIGURES:
            yield figure(drawing)
        yield from slope_blocks(task, run, sloped)
        for step in run:
            yield from _why(task, step)
            yield from step_lines(task, step, values)


def slope_blocks(task: Task, steps: Sequence[Step], sloped: set[str]) -> Iterator[Block]:
    """The shares of each inclined bar's force, the first time that they are used."""
    groups: dict[str, list[str]] = {}
    for unknown in (u for step in steps for b in step.balances for u in b.unknowns):
        if isinstance(unknown, SectionForce) and unknown.member not in sloped:
            sloped.add(unknown.member)
            axis = task.structure.members[unknown.member].axis
            if min(map(abs, axis.direction)) > TINY:
                groups.setdefault(_shares(axis), []).append(unknown.member)
    if groups:
        yield Paragraph(
            " ".join(f"For {listing(bars)}, {shares}." for shares, bars in groups.items())
        )


def _shares(axis: Axis) -> str:
    cos, sin = map(abs, axis.direction)
    degrees = math.degrees(math.atan2(sin, cos))
    if abs(degrees - round(degrees)) < 1e-4:
        across, up = (rf"\{name} {round(degrees)}^{{\circ}}" for name in ("cos", "sin"))
    else:
        across, up = (
            rf"\{name}\theta = {number_latex(share * axis.length)}/{number_latex(axis.length)}"
            for name, share in (("cos", cos), ("sin", sin))
        )
    return f"${across} = {number_latex(cos)}$ and ${up} = {number_latex(sin)}$"


def _why(task: Task, step: Step) -> Iterator[Block]:
    equation = step.balances[0]
    absent = [bar for bar in severed(step.body) if SectionForce("N", bar) not in equation.unknowns]
    if remarks := list(unusual_sum(equation.sum, task.structure)):
        yield from remarks
    elif absent and not is_joint(step.body):
        names, many = listing(absent), len(absent) > 1
        if isinstance(equation.sum, MomentSum):
            through = f"the line{'s' * many} of {names} pass{'' if many else 'es'}"
            yield Paragraph(f"Take moments about {equation.sum.node}, through which {through}.")
        else:
            way = "vertical" if equation.sum.direction[1] else "horizontal"
            yield Paragraph(f"{names} {'have' if many else 'has'} no {way} component.")


def _all_at_once(task: Task, response: Response, step: Step) -> Iterator[Block]:
    yield Heading("The remaining joints, together", 2)
    yield Paragraph(
        "Every joint that is left has three unknowns or more, and no section isolates one of them, "
        "so the joints' equations are solved as a set."
    )
    yield from step_lines(task, step, forces_between(response), joint_labels(step))

"""The bars of a trussed beam under a unit of each redundant, from the joints where they meet."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Paragraph
from generator.solutions.statics.balances import joint_labels, step_lines
from generator.solutions.statics.trusses import slope_blocks
from generator.solutions.task import Task, within
from solvers.asks import SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import FreeBody, Step
from solvers.determinate.choosing import simultaneous_step, single_steps
from solvers.determinate.truss_cuts import TrussCutter
from solvers.determinate.truss_kinds import is_truss
from solvers.quantities.units import unit_text


def pin_blocks(task: Task) -> Iterator[Block]:
    """Nothing for a whole truss, which has a figure of these forces."""
    structure = replace(task.structure, loads=())
    if is_truss(structure):
        return
    pins = [
        TrussCutter(structure).body([node])
        for node in structure.nodes
        if node not in structure.supports
        and all(member.kind == "bar" for member in structure.members_at(node))
    ]
    cuts = {
        number: SectionForce("N", force.member)
        for number, force in enumerate(structure.redundants, 1)
        if isinstance(force, SectionForce) and structure.members[force.member].kind == "bar"
    }
    sloped: set[str] = set()
    for number, cut in cuts.items():
        known: dict[Unknown, float] = {each: float(each == cut) for each in cuts.values()}
        lines: list[Block] = []
        while step := _next_step(task, pins, known):
            lines += slope_blocks(task, [step], sloped)
            lines += step_lines(task, step, known, joint_labels(step))
            known.update(step.found)
        if lines:
            yield Paragraph(
                f"For the bars' $n_{{{number}}}$, let $X_{{{number}}}$ = 1 "
                f"{unit_text(task.force_unit)} act alone, and take each joint where only bars meet."
            )
            yield from within(lines)


def _next_step(task: Task, pins: list[FreeBody], known: dict[Unknown, float]) -> Step | None:
    nodes = task.structure.nodes
    for pin in pins:
        if 0 < len(pin.unknown_actions(known)) <= 2:
            step = next(single_steps([pin], nodes, known), None)
            if step := step or simultaneous_step([pin], nodes, known):
                return step
    return None

"""A cross-braced truss, under either assumption about its diagonals."""

from collections.abc import Iterator

from generator.document import Block, Heading, Paragraph
from generator.figures import truss_section_figure
from generator.solutions.statics.balances import (
    bar_forces,
    result_line,
    step_lines,
    symbol_of,
    unusual_sum,
)
from generator.solutions.statics.reactions import free_body_steps, unknown_reactions_figure
from generator.solutions.statics.trusses import (
    TENSION,
    asked_unknowns,
    slope_blocks,
    truss_step_blocks,
)
from generator.solutions.task import Task, figure
from generator.wording import listing
from solvers.approximate.diagonals import DiagonalSteps, PanelCut
from solvers.asks import SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import Step, needed, values_of


def diagonal_blocks(task: Task, steps: DiagonalSteps, shared: bool) -> Iterator[Block]:
    yield Heading("Assumption")
    assumption = (
        "The diagonals can carry compression, so a panel's two take equal and opposite forces."
        if shared
        else "The diagonals are too slender to carry compression, so the one that a panel's shear "
        "would shorten carries nothing."
    )
    is_second = task.follows.startswith("diagonals")
    lead = "" if is_second else "Each panel has one diagonal more than statics can find. "
    yield Paragraph(lead + assumption)
    if steps.reactions and is_second:
        yield Paragraph("The reactions are as before.")
    elif steps.reactions:
        yield Heading("Reactions")
        yield unknown_reactions_figure(task, steps.response)
        yield from free_body_steps(task, steps.response, steps.reactions, {})
    wanted = asked_unknowns(task)
    chords = [s for cut in steps.cuts for s in cut.chord_steps if s.found.keys() <= set(wanted)]
    by_cuts = values_of(chords).keys()
    others = [step for step in steps.joints if not step.found.keys() <= by_cuts]
    joints = needed(others, set(wanted) - by_cuts) if wanted else steps.joints
    used = {*wanted, *(u for step in joints for b in step.balances for u in b.unknowns)}
    cuts = [cut for cut in steps.cuts if not wanted or used & _gives(cut)]
    if cuts and not is_second:
        yield Heading("Diagonals and chords" if chords else "Diagonals")
        yield Paragraph(TENSION)
    sloped: set[str] = set()
    for cut in cuts:
        yield from _cut(task, steps, cut, shared, sloped)
        for step in (step for step in cut.chord_steps if step in chords):
            yield Paragraph(f"Moments on the same free body give {listing(bar_forces(step))}.")
            yield from step_lines(task, step, steps.values)
    if joints or steps.idle:
        yield Heading("The other bars")
    for name in steps.idle:
        yield Paragraph(f"{name} lies between two pins, so it cannot stretch and carries nothing.")
        yield result_line(task, SectionForce("N", name), 0.0)
    found = [*steps.idle, *(bar.name for cut in cuts for bar in cut.panel.diagonals)]
    found += [bar for step in chords for bar in bar_forces(step)]
    yield from truss_step_blocks(task, steps.response, joints, found)


def _gives(cut: PanelCut) -> set[Unknown]:
    return {*cut.found, *values_of(cut.chord_steps)}


def _cut(
    task: Task, steps: DiagonalSteps, cut: PanelCut, shared: bool, sloped: set[str]
) -> Iterator[Block]:
    body, (first, _) = cut.balance.body, cut.found
    names = [bar.name for bar in cut.panel.diagonals]
    yield Heading(f"The panel of {listing(names)}", 2)
    yield Paragraph(
        f"Cut both diagonals and the chords {listing(cut.chords)}, and keep the side that holds "
        f"{listing(body.nodes)}. One equation leaves the chords out."
    )
    yield figure(truss_section_figure(steps.response, body.nodes, style=task.style))
    yield from unusual_sum(cut.balance.sum, task.structure)
    step = Step((cut.balance,), cut.found)
    yield from slope_blocks(task, [step], sloped)
    equation, *results = step_lines(task, step, steps.values)
    yield equation
    symbols = [symbol_of(unknown, task.structure) for unknown in cut.found]
    if not any(cut.found.values()):
        yield Paragraph("The panel has no shear, so neither diagonal carries anything.")
    elif shared:
        yield Paragraph(f"With ${symbols[1]} = -{symbols[0]}$,")
    else:
        slack = names[bool(cut.found[first])]
        yield Paragraph(f"Alone, {slack} would be in compression, so it is the slack one.")
    yield from results

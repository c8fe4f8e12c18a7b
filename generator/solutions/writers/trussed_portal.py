"""A trussed portal."""

from collections.abc import Iterator
from itertools import groupby

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import num, total
from generator.figures import free_body_figure
from generator.solutions.approximate.hinges import hinge_figure, with_hinges
from generator.solutions.rounding import cleared
from generator.solutions.runs import run_name
from generator.solutions.statics.balances import SIGNS, bar_forces, step_lines
from generator.solutions.statics.reactions import reactions_figure
from generator.solutions.statics.resultants import resultant_blocks
from generator.solutions.statics.trusses import asked_bars, truss_step_blocks
from generator.solutions.task import Task, figure
from generator.wording import length_text, listing
from solvers.approximate.trussed_columns import TrussedColumn
from solvers.asks import Reaction, SectionForce
from solvers.determinate.balance import needed
from solvers.methods import trussed_portal
from solvers.methods.trussed_portal import TrussedPortalSteps


def write(task: Task) -> Iterator[Block]:
    steps = trussed_portal.work(task.structure)
    fixed = [column for column in steps.columns if column.fixed]
    yield Heading("Assumptions")
    sentences = ["The two columns share the shear equally."]
    if fixed:
        heights = (length_text(column.hinge_height, task.structure) for column in fixed)
        places = listing(f"{h} above {c.foot}" for h, c in zip(heights, fixed, strict=True))
        sentences.append(
            f"A fixed column has no moment halfway between its foot and the truss: {places}."
        )
    yield Paragraph(" ".join(sentences))
    if fixed:
        hinges = [(column.run, column.hinge_height) for column in fixed]
        yield hinge_figure(task, with_hinges(task.structure, hinges, "OP"))
    yield from _reactions(task, steps)
    yield from _column_forces(task, steps)
    yield from _truss(task, steps)


def _reactions(task: Task, steps: TrussedPortalSteps) -> Iterator[Block]:
    left, values = steps.columns[0], steps.values
    yield Heading("Reactions")
    yield Paragraph(f"Each column carries half of the horizontal load. {SIGNS}")
    shear = Equation("V", total(steps.pushes) / 2, task.force_unit)
    yield shear
    for column in steps.columns:
        reaction = Reaction("Rx", column.foot)
        yield task.finding(reaction, None, "-V", values[reaction])
    actions = steps.uplift[0].body.actions
    yield from resultant_blocks(task, actions, "Each spread load is replaced by its resultant.")
    if any(column.fixed for column in steps.columns):
        about = f"O, the hinge above {left.foot}" if left.fixed else left.foot
        yield Paragraph(
            "Take all that lies above the hinges. A foot's two forces reach its hinge unchanged, "
            f"and no moment acts there. Take moments about {about}."
        )
    else:
        yield Paragraph(f"Take moments about {left.foot} for the whole frame.")
    for step in steps.uplift:
        yield from step_lines(task, step, values)
    if fixed := [column for column in steps.columns if column.fixed]:
        yield Paragraph("Below its hinge, a column is a cantilever with $V$ at its tip.")
    for column in fixed:
        reaction = Reaction("Rm", column.foot)
        yield task.finding(reaction, num(shear.result) * column.hinge_height, "", values[reaction])
    yield reactions_figure(task, steps.response)


def _below_truss(steps: TrussedPortalSteps, ask: SectionForce) -> TrussedColumn | None:
    structure = steps.response.structure
    member = structure.members[ask.member]
    for column in steps.columns:
        for piece, offset, _ in column.run.pieces():
            if piece == member and offset < column.clear * (1 - 1e-9):
                return column
    return None


def _column_forces(task: Task, steps: TrussedPortalSteps) -> Iterator[Block]:
    lines = []
    for ask in task.asks:
        if isinstance(ask, SectionForce) and (column := _below_truss(steps, ask)):
            shear = abs(steps.values[Reaction("Rx", column.foot)])
            value = cleared(steps.response.value(ask), [shear])
            if ask.kind == "M":
                level = task.structure.members[ask.member].axis.point(ask.at)[1]
                size = num(shear) * abs(level - column.hinge[1])
                lines.append(task.finding(ask, size if value >= 0 else -size, "", value))
            else:
                formula = "V" if ask.kind == "V" else "-" + task.symbol(Reaction("Ry", column.foot))
                lines.append(task.finding(ask, None, formula, value))
    if lines:
        yield Heading("Forces in the columns")
        yield Paragraph(
            "Below the truss a column carries its foot's two forces, and its moment is $V$ times "
            "the distance from its hinge."
        )
        yield from lines


def _truss(task: Task, steps: TrussedPortalSteps) -> Iterator[Block]:
    on_beams = any(not _below_truss(steps, ask) for ask in task.section_asks("beam"))
    wanted = steps.truss if on_beams or not task.asks else needed(steps.truss, asked_bars(task))
    if wanted:
        yield Heading("Forces in the truss")
        yield Paragraph("Every unknown bar force is taken as a tension.")
    found: list[str] = []
    for on_column, run in groupby(wanted, key=lambda step: step.body.members):
        together = list(run)
        earlier, found = found, [*found, *(bar for step in together for bar in bar_forces(step))]
        if not on_column:
            yield from truss_step_blocks(task, steps.response, together, earlier)
            continue
        column = next(c for c in steps.columns if c.foot in together[0].body.nodes)
        yield Heading(f"Column {run_name(column.run)}", 2)
        yield Paragraph("Cut the bars that meet it, and take it by itself with its reactions.")
        for step in together:
            yield from step_lines(task, step, steps.values)
        drawing = free_body_figure(steps.response, members=on_column, style=task.style)
        yield figure(drawing, "The forces on the column.")

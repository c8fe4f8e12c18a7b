"""Superposition: a moment diagram load by load, and deflections from tabulated cases."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Heading, Paragraph, Table
from generator.document.terms import total
from generator.figures import diagram_figure, free_body_figure
from generator.solutions.bending.tabulated import tabulated_blocks
from generator.solutions.rounding import net
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task, figure, within
from generator.solutions.writers import equilibrium
from generator.wording import listing
from generator.wording.places import member_place
from solvers.asks import SectionForce
from solvers.determinate.cuts import cut_section
from solvers.methods import superposition
from solvers.methods.superposition import LoadCase
from solvers.model import DistributedLoad, Load, NodeLoad, PointLoad
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text
from solvers.response import Response


def write(task: Task) -> Iterator[Block]:
    response = superposition.respond(task.structure)
    asks = task.displacements
    sections = () if asks else tuple(task.section_asks("beam"))
    if len(asks) + len(sections) < len(task.asks) or not (asks or sections) or task.diagrams:
        yield from real_force_blocks(task, response)
    if not asks:
        yield from _moment_diagram(task, response)
    for index, ask in enumerate(asks):
        yield from tabulated_blocks(task, ask, introduce=not index)


def _load_name(load: Load, task: Task) -> str:
    if isinstance(load, DistributedLoad):
        return f"the spread load on {load.member}"
    if not isinstance(load, NodeLoad | PointLoad):
        return ""
    what = "load" if load.m and (load.fx or load.fy) else "couple" if load.m else "force"
    if isinstance(load, NodeLoad):
        return f"the {what} at {load.node}"
    member = task.structure.members[load.member]
    return f"the {what} at {member_place(member, load.at, task.structure, task.style.marks)}"


def _moment_diagram(task: Task, response: Response) -> Iterator[Block]:
    cases = superposition.load_cases(task.structure)
    yield Heading("Each load by itself")
    yield Paragraph(
        "The structure is linear, so its moment diagram is the sum of those that the loads cause "
        "one at a time."
    )
    style, sections = replace(task.style, load_labels={}), tuple(task.section_asks("beam"))
    for number, case in enumerate(cases, 1):
        names = listing(dict.fromkeys(_load_name(load, task) for load in case.loads))
        yield Heading(f"Case {number}: {names}", 2)
        if sections:
            alone = Task(case.response.structure, sections, task.conventions, style)
            yield from within(_without_headings(equilibrium.write(alone)))
        else:
            yield figure(free_body_figure(case.response, style=style))
        title = f"$M_{{{number}}}$"
        yield figure(diagram_figure(case.response, "M", task.conventions, title, style=style))
    yield Heading("The sum")
    yield _sum_table(task, response, cases)
    for ask in sections:
        parts = [_force(case.response, ask) for case in cases]
        formula = " + ".join(f"{ask.kind}_{{{n}}}" for n in range(1, len(cases) + 1))
        yield task.finding(ask, total(parts), formula)


def _force(response: Response, force: SectionForce) -> float:
    return cut_section(response, force.member, force.at, force.before).forces[force.component]


def _sum_table(task: Task, response: Response, cases: Sequence[LoadCase]) -> Table:
    rows: dict[tuple[str, ...], list[str | float]] = {}
    for name, member in task.structure.members.items():
        asked = [a.at for a in task.asks if isinstance(a, SectionForce) and a.member == name]
        places = response.loaded(name).breaks_with([*asked, *response.stationary_points(name)])
        for at in places if member.kind == "beam" else ():
            for before in (at > 0, False):
                parts = [_force(c.response, SectionForce("M", name, at, before)) for c in cases]
                numbers = [at, *parts, net(parts)]
                key = (name, *map(format_number, numbers))
                rows[key] = [f"{name}, from {member.first}", *numbers]
    header = ["Member", f"$x$ ({unit_text(task.length_unit)})"]
    header += [*(f"$M_{{{n}}}$" for n in range(1, len(cases) + 1)), "$M$"]
    return Table(header, list(rows.values()), f"Bending moments, in {unit_text(task.moment_unit)}")


def _without_headings(blocks: Iterable[Block]) -> Iterator[Block]:
    """A step's heading says where a cut is made, so it stays as a line of its own."""
    for block in blocks:
        if not isinstance(block, Heading):
            yield block
        elif block.level > 1:
            yield Paragraph(f"{block.text}:")

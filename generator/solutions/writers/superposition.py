"""Superposition: a moment diagram load by load, and deflections from tabulated cases."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import cast

from generator.document import Block, Heading, Paragraph, Table
from generator.document.terms import Symbol, Term, given, total
from generator.figures import diagram_figure, free_body_figure
from generator.solutions.bending.sheet import Sheet
from generator.solutions.rounding import net
from generator.solutions.statics.balances import bracketed
from generator.solutions.statics.real import asked_displacements, real_force_blocks, title_of
from generator.solutions.task import Task, figure, within
from generator.solutions.writers import equilibrium
from generator.wording import length_text, listing
from solvers.asks import Displacement, SectionForce
from solvers.determinate.cuts import cut_section
from solvers.hand_deflection.beam_loads import BeamLoad
from solvers.methods import superposition
from solvers.methods.superposition import Contribution, LoadCase
from solvers.model import DistributedLoad, Load, NodeLoad, PointLoad
from solvers.quantities.numbers import format_number, format_quantity
from solvers.quantities.units import unit_text
from solvers.response import Response

_LETTERS = {"force": "P", "couple": "M_{0}"}
_ON_CANTILEVER = {
    "force": "a force at $a$",
    "couple": "a couple at $a$",
    "uniform": "a uniform load from the wall to $a$",
    "falling": "a load that falls from $w$ at the wall to nothing at $a$",
    "rising": "a load that rises from nothing at the wall to $w$ at $a$",
}
_ON_SPAN = {
    "force": "a force at $b$ from {far}",
    "couple": "a couple at $b$ from {far}",
    "uniform": "a uniform load over the length $b$ next to {far}",
    "falling": "a triangular load over the length $b$ next to {far}, greatest at {far}",
    "rising": "a triangular load over the length $b$ next to {far}, with nothing at {far}",
    "whole uniform": "a uniform load over the whole span",
    "whole rising": "a triangular load over the whole span, greatest at {far}",
}


def write(task: Task) -> Iterator[Block]:
    response = superposition.respond(task.structure)
    asks = asked_displacements(task)
    sections = () if asks else _asked_sections(task)
    if len(asks) + len(sections) < len(task.asks) or not (asks or sections) or task.diagrams:
        yield from real_force_blocks(task, response)
    if not asks:
        yield from _moment_diagram(task, response)
    for index, ask in enumerate(asks):
        yield from _deflection(task, ask, introduce=not index)


def _load_name(load: Load, task: Task) -> str:
    if isinstance(load, DistributedLoad):
        return f"the spread load on {load.member}"
    if not isinstance(load, NodeLoad | PointLoad):
        return ""
    what = "load" if load.m and (load.fx or load.fy) else "couple" if load.m else "force"
    if isinstance(load, NodeLoad):
        return f"the {what} at {load.node}"
    first = task.structure.members[load.member].first
    return f"the {what} {length_text(load.at, task.structure)} from {first}"


def _moment_diagram(task: Task, response: Response) -> Iterator[Block]:
    cases = superposition.load_cases(task.structure)
    yield Heading("Each load by itself")
    yield Paragraph(
        "The structure is linear, so its moment diagram is the sum of those that the loads cause "
        "one at a time."
    )
    style, sections = replace(task.style, load_labels={}), _asked_sections(task)
    for number, case in enumerate(cases, 1):
        names = listing(dict.fromkeys(_load_name(load, task) for load in case.loads))
        yield Heading(f"Case {number}: {names}", 2)
        if sections:
            alone = Task(case.response.structure, sections, task.conventions, style)
            yield from within(b for b in equilibrium.write(alone) if not isinstance(b, Heading))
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


def _asked_sections(task: Task) -> tuple[SectionForce, ...]:
    forces = (ask for ask in task.asks if isinstance(ask, SectionForce))
    return tuple(ask for ask in forces if task.structure.members[ask.member].kind == "beam")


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


def _deflection(task: Task, ask: Displacement, introduce: bool) -> Iterator[Block]:
    worked = superposition.work(task.structure, ask)
    sheet, slope = Sheet(task, worked.beam), ask.kind == "rz"
    x = worked.beam.locate(ask)[0].x
    yield Heading(title_of(ask, task))
    if introduce:
        words = (
            "Add the tabulated effects of the loads, one at a time. Loads and deflections are "
            f"positive {sheet.upward}, and slopes counter-clockwise."
        )
        if not sheet.symbol:
            words += f" Here $EI$ = {format_quantity(sheet.rigidity, task.unit(1, 2))}."
        yield Paragraph(words)
    yield from sheet.naming(x)
    contributions = worked.contributions if worked.share else ()
    letter, number = r"\theta" if slope else "v", 0
    for load, run in groupby(contributions, key=lambda each: each.load):
        together = list(run)
        yield Heading(_beam_load_name(load, sheet), 2)
        if load.spread and len(together) > 1:
            yield Paragraph("No one case in the table fits this load, so it is made up of several.")
        for each in together:
            number += 1
            yield Paragraph(_case_words(each, sheet, x))
            formula, term = _formula(each, task)
            yield sheet.line(f"{letter}_{{{number}}}", term, each.value, slope, formula)
    if number > 1:
        yield Heading("The sum", 2)
    elif worked.share and not number:
        yield Paragraph("No load moves this point in that way.")
    formula = " + ".join(f"{letter}_{{{n}}}" for n in range(1, number + 1))
    term = total(sheet.amount(each.value) for each in contributions)
    yield from sheet.finding(ask, x, term, formula, worked.share, worked.value)


def _beam_load_name(load: BeamLoad, sheet: Sheet) -> str:
    def place(x: float) -> str:
        nodes = (node for node, at in sheet.beam.places.items() if at == x)
        return next(nodes, f"a point {length_text(x, sheet.task.structure)} from {sheet.start}")

    if load.spread:
        return f"The spread load between {place(load.start)} and {place(load.end)}"
    return f"The {'force' if load.force else 'couple'} at {place(load.start)}"


def _case_words(each: Contribution, sheet: Sheet, x: float) -> str:
    case, near = each.case, sheet.name(each.origin)
    formula = _formula(each, sheet.task)[0]
    if case.support == "cantilever":
        words = f"A cantilever built in at {near}, with {_ON_CANTILEVER[case.loading]}"
    else:
        holds = [hold.station.x for hold in sheet.beam.holds]
        far = next(place for place in holds if place != each.origin)
        loading = _ON_SPAN[case.loading].format(far=sheet.name(far))
        if not each.reach:
            loading = f"a couple at {sheet.name(far)}"
            if each.load.spread or each.load.start != far:
                loading += ", which is the moment of the load on the overhang"
        words = f"A simple beam of span $L$, with {loading}"
        if "b" not in formula and each.reach and not case.loading.startswith("whole"):
            words += ", where $b = L/2$"
    if "x" in formula:
        words += f"; $x$ runs from {near}"
    if case.loading == "couple":
        words += ". $M_{0}$ is positive " + ("clockwise" if each.mirrored else "counter-clockwise")
    if each.lever is not None:
        support = sheet.name(x - each.lever)
        words += f". The slope at {support} swings the overhang, through its length $c$"
    return f"{words}."


def _formula(each: Contribution, task: Task) -> tuple[str, Term]:
    """In symbols, and with the numbers put in."""
    case = each.case
    letters = (_LETTERS.get(case.loading, "w"), "a" if case.support == "cantilever" else "b")
    symbols = cast(Term, case.formula(*map(Symbol, (*letters, "x", "L", "EI"))))
    rigidity = task.EI(next(iter(task.structure.members.values())))
    reach, x, span = map(given, (each.reach, each.x, each.span))
    term = cast(Term, case.formula(bracketed(each.q), reach, x, span, rigidity))
    if each.lever is not None:
        symbols, term = symbols * Symbol("c"), term * abs(each.lever)
    if each.factor * (each.lever or 1.0) < 0:
        symbols, term = -symbols, -term
    return symbols.latex(), term

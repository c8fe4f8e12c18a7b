"""A deflection as the sum of cases from a table of beam formulas."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import cast

from generator.document import Block, Heading, Paragraph
from generator.document.terms import Symbol, Term, given, total
from generator.solutions.bending.sheet import BeamSheet
from generator.solutions.rigidities import reference_blocks
from generator.solutions.statics.balances import bracketed
from generator.solutions.task import Task
from generator.wording import length_text
from solvers.asks import Displacement
from solvers.hand_deflection.beam_loads import BeamLoad
from solvers.methods import superposition
from solvers.methods.superposition import Contribution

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


def tabulated_blocks(task: Task, ask: Displacement, introduce: bool) -> Iterator[Block]:
    worked = superposition.work(task.structure, ask)
    sheet, slope = BeamSheet(task, worked.beam), ask.kind == "rz"
    x = worked.beam.locate(ask)[0].x
    yield Heading(task.title(ask))
    if introduce:
        yield Paragraph(
            "Add the tabulated effects of the loads, one at a time. Loads and deflections are "
            f"positive {sheet.upward}, and slopes counter-clockwise."
        )
        yield from reference_blocks(task, sheet.rigidity)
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
            line = sheet.line(f"{letter}_{{{number}}}", term, each.value, slope, formula)
            yield replace(line, converted=task.finding(ask, value=0.0).converted)
    if number > 1:
        yield Heading("The sum", 2)
    elif worked.share and not number:
        yield Paragraph("No load moves this point in that way.")
    formula = " + ".join(f"{letter}_{{{n}}}" for n in range(1, number + 1))
    term = total(sheet.amount(each.value) for each in contributions)
    yield from sheet.finding(ask, x, term, formula, worked.share, worked.value)


def _beam_load_name(load: BeamLoad, sheet: BeamSheet) -> str:
    def place(x: float) -> str:
        nodes = (node for node, at in sheet.beam.places.items() if at == x)
        return next(nodes, f"a point {length_text(x, sheet.task.structure)} from {sheet.start}")

    if load.spread:
        return f"The spread load between {place(load.start)} and {place(load.end)}"
    return f"The {'force' if load.force else 'couple'} at {place(load.start)}"


def _case_words(each: Contribution, sheet: BeamSheet, x: float) -> str:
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

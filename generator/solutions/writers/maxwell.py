"""Deflections by Maxwell's reciprocal law."""

from collections.abc import Iterator

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Symbol, Term, given, num, total
from generator.solutions.rounding import without_dust
from generator.solutions.state import State
from generator.solutions.task import Task
from generator.solutions.unit_load.cases import (
    load_words,
    table_blocks,
    unit_case_blocks,
    work_line,
)
from generator.solutions.unit_load.tabulation import Tabulation
from solvers.asks import Displacement
from solvers.methods import maxwell

_LAW = (
    "Maxwell's law says that a unit load at $j$ moves the point $i$ as far as a unit load at $i$ "
    "moves the point $j$: $f_{ij} = f_{ji}$. A couple and a rotation count as a load and a "
    "movement. So one load case, with a unit load where the displacement is wanted, serves for "
    "every real load."
)


def write(task: Task) -> Iterator[Block]:
    maxwell.respond(task.structure)
    for index, ask in enumerate(task.displacements):
        yield Heading(task.title(ask))
        if not index:
            yield Paragraph(_LAW)
        yield from _displacement(task, ask, first=not index)


def _displacement(task: Task, ask: Displacement, first: bool) -> Iterator[Block]:
    worked, symbol = maxwell.work(task.structure, ask, task.sense(ask)), task.stiffness_symbol
    numbered = list(enumerate(worked.reciprocals, 1))
    states = [State.unit(worked.unit, ask.kind == "rz", "0")]
    yield Paragraph(f"Case 0 is {load_words(task, ask, 'a unit {}', task.sense(ask))}.")
    yield from unit_case_blocks(task, states[0])
    for n, each in numbered:
        states.append(State.unit(each.probe, each.along.kind == "rz", str(n)))
        yield Paragraph(
            f"Case {n} is {load_words(task, each.along, 'a unit {}')}, in place of the real load "
            f"$P_{{{n}}}$. By virtual work, it measures how far case 0 moves that point."
        )
        yield from unit_case_blocks(task, states[n])
    table = Tabulation(task, states, [(0, n) for n, _ in numbered])
    yield from table_blocks(table, first)
    terms: list[Term] = []
    for n, each in numbered:
        turns = (ask.kind == "rz") + (each.along.kind == "rz")
        unit = (
            task.unit(0, (3 if symbol == "EI" else 1) - turns)
            if symbol
            else task.unit(-1, 1 - turns)
        )
        line = Equation(f"f_{{0{n}}} = f_{{{n}0}}", None, unit, value=each.flexibility, over=symbol)
        line = work_line(table, line, 0, n)
        yield line
        flexibility = num(line.result) / Symbol(symbol) if symbol else num(line.result)
        terms.append(given(each.load) * flexibility)
    yield Paragraph("Multiply by the real loads, each with its sign.")
    formula = " + ".join(rf"P_{{{n}}}\,f_{{0{n}}}" for n, _ in numbered)
    yield without_dust(task.finding_as_asked(ask, total(terms), formula, worked.value))

"""Deflections by Castigliano's second theorem."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Cell, Equation, Heading, Paragraph, Table
from generator.document.terms import Number, Symbol, Term, group, linear, num, total
from generator.figures import free_body_figure
from generator.solutions.state import State
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task, figure
from generator.solutions.unit_load.cases import load_words, table_blocks, unit_style, work_line
from generator.solutions.unit_load.stretches import ZERO
from generator.solutions.unit_load.tabulation import Tabulation
from solvers.asks import Displacement
from solvers.determinate.truss_kinds import is_truss
from solvers.methods import castigliano
from solvers.methods.castigliano import CastiglianoSteps
from solvers.quantities.numbers import format_quantity
from solvers.response import Response

_THEOREM = (
    "The displacement along a load is the derivative of the strain energy $U$ with respect to that "
    "load. Differentiate inside the integrals and sums, and only then put in the load's value."
)


def write(task: Task) -> Iterator[Block]:
    real = castigliano.respond(task.structure)
    yield from real_force_blocks(task, real)
    for index, ask in enumerate(task.displacements):
        yield Heading(task.title(ask))
        if not index:
            yield Paragraph(_THEOREM)
        yield from _displacement(task, real, ask, first=not index)


def _displacement(task: Task, real: Response, ask: Displacement, first: bool) -> Iterator[Block]:
    worked = castigliano.work(task.structure, ask, task.sense(ask))
    letter = "Q" if ask.kind == "rz" else "P"
    yield Paragraph(_opening(task, ask, worked, letter))
    if not is_truss(task.structure):
        drawing = free_body_figure(worked.derivative, style=unit_style(task))
        yield figure(drawing, f"What each unit of ${letter}$ adds to the reactions.")
    M, N, R = (rf"(\partial {force}/\partial {letter})" for force in "MNR")
    states = [
        State(worked.rest, f"M({letter})", f"N({letter})", f"R({letter})"),
        State(worked.derivative, M, N, R, (1, int(letter == "Q"))),
        State.real(real),
    ]
    table = Tabulation(task, states, [(2, 1)])
    for block in table_blocks(table, first):
        yield _in_terms_of(block, letter) if isinstance(block, Table) else block
    finding = task.finding_as_asked(ask, value=task.sense(ask) * worked.value)
    derivative = rf"\frac{{\partial U}}{{\partial {letter}}}"
    if worked.sense == task.sense(ask):
        yield work_line(table, replace(finding, left=f"{finding.left} = {derivative}"), 2, 1)
        return
    along = Equation(derivative, None, finding.unit, value=worked.along_load, over=finding.over)
    yield work_line(table, along, 2, 1)
    yield Paragraph(f"That is measured along ${letter}$, which acts in the negative sense, so")
    yield replace(finding, formula=f"-{derivative}")


def _opening(task: Task, ask: Displacement, worked: CastiglianoSteps, letter: str) -> str:
    if worked.load:
        size = format_quantity(worked.load, task.moment_unit if letter == "Q" else task.force_unit)
        start = f"Write ${letter}$ for {load_words(task, ask, 'the {}', worked.sense)}."
    else:
        size = "0"
        dummy = load_words(task, ask, f"a dummy {{}} ${letter}$", worked.sense)
        start = f"No load acts there, so add {dummy}."
    return (
        f"{start} Statics gives each internal force in terms of ${letter}$. Beside it stand its "
        f"derivative, and its value once ${letter}$ = {size}."
    )


def _in_terms_of(table: Table, letter: str) -> Table:
    """Adds the load's own share, from the next column, to the column that lacks it."""
    column = next((i for i, head in enumerate(table.header) if f"({letter})$" in head), None)
    if column is None:
        return table
    rows = [
        [*row[:column], _with_load(row[column], row[column + 1], letter), *row[column + 1 :]]
        for row in table.rows
    ]
    return replace(table, rows=rows)


def _with_load(rest: Cell, rate: Cell, letter: str) -> Cell:
    if isinstance(rest, str) or isinstance(rate, str):
        return rest
    load, terms = Symbol(letter), list[Term]()
    if rest and rest != ZERO:
        terms.append(num(rest))
    if isinstance(rate, Number | float | int):
        terms += [linear([(num(rate).value, load)])] * bool(num(rate).value)
    else:
        terms.append(load * (rate if isinstance(rate, Symbol) else group(rate)))
    return total(terms)

"""The real forces: the primary structure's, plus each redundant times its unit case."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Cell, Equation, Paragraph, Table, literal
from generator.document.terms import Term, num, total
from generator.solutions.redundants.primary import is_loaded
from generator.solutions.state import State
from generator.solutions.statics.balances import inclined_asks, result_line
from generator.solutions.task import Task
from generator.solutions.unit_load.tables import force_header, header, without_loads
from solvers.asks import Force, SectionForce
from solvers.determinate.reactions import support_unknowns

_FEW = 4  # bars, whose forces each get a line; more go in a table
_MOST_LINES = 24


def superposition_blocks(
    task: Task, states: Sequence[State], X: Sequence[float]
) -> Iterator[Block]:
    structure = task.structure
    shares = "".join(f" + q_{{{i}}} X_{{{i}}}" for i in range(1, len(X) + 1))
    if len(X) > 3:
        shares = r" + \sum q_{i} X_{i}"
    yield Paragraph(
        "Any force is its value in the loaded primary structure, plus each redundant times its "
        f"value under a unit of that redundant: $Q = Q_{{0}}{shares}$."
        if X
        else "The forces follow from equilibrium.",
        once=True,
    )
    reactions = [
        r for r in support_unknowns(structure) if any(_values(states, r)) or r in task.asks
    ]
    yield Paragraph("The reactions are:" if reactions else "The supports carry nothing.")
    for reaction in reactions:
        yield _line(task, states, X, reaction)
    for ask in inclined_asks(task):
        yield task.finding(ask, _sum([s.clear(s.response.value(ask)) for s in states], X))
    bars = task.bars
    if len(bars) > _FEW:
        table = _bar_table(task, states, X, bars)
        yield table if is_loaded(structure) else without_loads(table)
    elif bars:
        yield Paragraph(f"The force{'s in the bars are' if len(bars) > 1 else ' in the bar is'}:")
    for force in dict.fromkeys([*(bars if len(bars) <= _FEW else ()), *task.section_asks("bar")]):
        yield _line(task, states, X, force)
    moments = [a for a in task.section_asks("beam") if a.kind == "M" or a in structure.redundants]
    ends = _end_moments(task, states)
    if lines := [*(ends if len(ends) <= _MOST_LINES else ()), *moments]:
        order = list(structure.members)
        yield Paragraph("In the same way, within the members:")
        for force in sorted(lines, key=lambda force: (order.index(force.member), force.at)):
            yield _line(task, states, X, force)


def _values(states: Sequence[State], force: Force) -> list[float]:
    return [s.clear(s.response.redundant(force), force.component == 2) for s in states]


def _sum(values: Sequence[float], X: Sequence[float]) -> Term:
    shares = [num(q) * x for q, x in zip(values[1:], X, strict=True) if q and x]
    return total([values[0], *shares] if values[0] else shares)


def _line(task: Task, states: Sequence[State], X: Sequence[float], force: Force) -> Equation:
    values = _values(states, force)
    term = _sum(values, X)
    acting = [index for index, value in enumerate(values) if value]
    if len(acting) == 1 and acting[0] and math.isclose(abs(values[acting[0]]), 1.0):
        formula = "-" * (values[acting[0]] < 0) + f"X_{{{acting[0]}}}"
        return replace(result_line(task, force, term.value), formula=formula)
    return result_line(task, force, term.value, term)


def _end_moments(task: Task, states: Sequence[State]) -> list[SectionForce]:
    """One for each symbol, since a continuous beam has one moment over a support."""
    ends = (
        SectionForce("M", name, at)
        for name, member in task.structure.members.items()
        for at in (0.0, member.axis.span)
    )
    asked = {task.symbol(ask) for ask in task.asks if isinstance(ask, SectionForce)}
    named = {task.symbol(end): end for end in ends if any(_values(states, end))}
    return [end for symbol, end in named.items() if symbol not in asked]


def _bar_table(
    task: Task, states: Sequence[State], X: Sequence[float], bars: Sequence[SectionForce]
) -> Table:
    shown = len(X) <= 3
    heads = ["Member", force_header(task, states[0], states[0].N, False)]
    heads += [
        header(f"{state.N} X_{{{i}}}", task.force_unit)
        for i, state in enumerate(states[1:], 1)
        if shown
    ]
    rows: list[list[Cell]] = []
    for bar in bars:
        values = _values(states, bar)
        shares = [q * x for q, x in zip(values[1:], X, strict=True) if shown]
        force = Equation("", _sum(values, X)).result
        sense = "tension" if force > 0 else "compression" if force else ""
        rows.append([literal(bar.member), values[0], *shares, force, sense])
    return Table([*heads, header("N", task.force_unit), ""], rows, "The forces in the bars")

"""The tables from which unit-load integrals and sums are read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress

from generator.document import Block, Cell, Table, literal
from generator.document.terms import X
from generator.solutions.state import State
from generator.solutions.task import Task
from generator.solutions.unit_load.stretches import ZERO, Stretch
from generator.wording import describe, listing
from solvers.asks import SectionForce
from solvers.model import Member
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text

_STATIONS = 8


def header(latex: str, unit: str) -> str:
    return f"${latex}$ ({unit_text(unit)})" if unit else f"${latex}$"


def force_header(task: Task, state: State, letter: str, is_moment: bool) -> str:
    return header(letter, task.unit(1 - state.per[0], is_moment - state.per[1]))


def moment_sense(task: Task, members: Sequence[Member]) -> str:
    """Which moments count as positive, in words that need no figure."""
    groups: dict[str, list[str]] = {}
    for member in members:
        sense = describe(SectionForce("M", member.name), task.structure).positive
        groups.setdefault(sense.removeprefix("positive "), []).append(literal(member.name))
    if len(groups) == 1:
        return f"positive {next(iter(groups))}"
    senses = (f"{sense} in {listing(dict.fromkeys(names))}" for sense, names in groups.items())
    return f"positive {'; '.join(senses)}"


def stretch_table(
    task: Task, states: Sequence[State], stretches: Sequence[Stretch], axial: bool
) -> Table:
    def rigidity(member: Member) -> Cell:
        if not axial:
            return task.EI(member)
        return task.EA(member) if member.axial_flexibility else "rigid"

    rigidities = {rigidity(stretch.member) for stretch in stretches}
    plain = {task.stiffness(1.0)} if task.stiffness_symbol else rigidities
    listed = len(rigidities) > 1 or rigidities != plain
    heads = ["Member", "$x$ from", "Range"]
    heads += [force_header(task, s, s.N if axial else s.M, not axial) for s in states]
    heads += [_rigidity_header(task, axial)] * listed
    rows: list[list[Cell]] = [
        [
            literal(stretch.member.name),
            literal(stretch.origin),
            _range(task, stretch),
            *(function or ZERO for function in (stretch.axial if axial else stretch.moments)),
            *[rigidity(stretch.member)] * listed,
        ]
        for stretch in stretches
    ]
    if axial:
        return Table(heads, rows, "Axial forces, positive in tension")
    return Table(
        heads, rows, f"Bending moments, {moment_sense(task, [s.member for s in stretches])}"
    )


def _range(task: Task, stretch: Stretch) -> str:
    if stretch.variable == X:
        low, high = (format_number(limit.value) for limit in stretch.limits)
        return f"{low} to {high} {unit_text(task.length_unit)}"
    first, last = (limit.latex() for limit in stretch.limits)
    return f"${first} < {stretch.variable.name} < {last}$"


def _rigidity_header(task: Task, axial: bool) -> str:
    if task.stiffness_symbol:
        return "Rigidity"
    return header("EA", task.force_unit) if axial else header("EI", task.unit(1, 2))


def bar_table(task: Task, states: Sequence[State], bars: Mapping[str, Sequence[float]]) -> Table:
    members = [task.structure.members[name] for name in bars]
    varies = len({member.axial_flexibility for member in members}) > 1
    symbol = task.stiffness_symbol
    heads = ["Member", header("L", task.length_unit)]
    heads += ["$c$" if symbol else _rigidity_header(task, True)] * varies
    heads += [force_header(task, state, state.N, False) for state in states]
    rows: list[list[Cell]] = []
    for member in members:
        rigidity = 1 / member.axial_flexibility if member.axial_flexibility else "rigid"
        rows.append(
            [literal(member.name), member.axis.length, *[rigidity] * varies, *bars[member.name]]
        )
    relative = rf"; a member's axial rigidity is $c\,{symbol}$" if varies and symbol else ""
    return Table(heads, rows, f"Axial forces, positive in tension{relative}")


def station_table(task: Task, states: Sequence[State], member: Member) -> Table:
    kinds = [2, 0] if member.axial_flexibility else [2]
    columns = [(state, kind) for kind in kinds for state in states]
    heads = [force_header(task, s, s.M if kind else s.N, bool(kind)) for s, kind in columns]
    places = [member.axis.span * step / _STATIONS for step in range(_STATIONS + 1)]
    rows = [
        [x, *(s.clear(s.response.section(member.name, x)[kind], bool(kind)) for s, kind in columns)]
        for x in places
    ]
    caption = f"Along {literal(member.name)}, with moments {moment_sense(task, [member])}"
    return Table([header("x", task.length_unit), *heads], rows, caption)


def without_loads(block: Block) -> Block:
    """A table without its columns for the loads, where there are none."""
    if not isinstance(block, Table):
        return block
    kept = [head != "Loads" and "_{0}" not in head for head in block.header]
    return replace(
        block,
        header=list(compress(block.header, kept)),
        rows=[list(compress(row, kept)) for row in block.rows],
        footer=list(compress(block.footer, kept)),
    )

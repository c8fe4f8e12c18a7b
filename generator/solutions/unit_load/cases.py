"""The figures of a load case whose forces go into a work integral."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from generator.document import Block, Equation, Figure, Table
from generator.figures import Style, diagram_figure, free_body_figure
from generator.solutions.rigidities import rigidity_blocks
from generator.solutions.rounding import without_dust
from generator.solutions.state import State
from generator.solutions.task import Task, figure
from generator.solutions.unit_load.tabulation import Tabulation
from generator.wording import describe, member_text
from solvers.asks import Displacement
from solvers.determinate.truss_kinds import is_truss
from solvers.quantities.units import unit_text

_WAYS = {"ux": "to the right", "uy": "upward", "rz": "counter-clockwise"}
_OPPOSITE = {"ux": "to the left", "uy": "downward", "rz": "clockwise"}


def load_words(task: Task, along: Displacement, size: str, sense: float = 1.0) -> str:
    """`a unit force at B, upward`, where `size` is `a unit {}`."""
    place = describe(along, task.structure, task.style.marks).phrase.partition(" of ")[2]
    way = (_WAYS if sense > 0 else _OPPOSITE)[along.kind]
    return f"{size.format('couple' if along.kind == 'rz' else 'force')} at {place}, {way}"


def unit_style(task: Task) -> Style:
    """Without the labels that belong to the real loads."""
    return replace(task.style, load_labels={}, unit_load=True)


def forces_figure(task: Task, state: State) -> Figure:
    """A unit load's moment diagram, or its forces in a truss."""
    bends = not is_truss(task.structure)
    title, unit = f"${state.M if bends else state.N}$", task.unit(0, bends - state.per[1])
    return figure(
        diagram_figure(state.response, "M", task.conventions, title, unit, unit_style(task))
    )


def unit_case_blocks(task: Task, state: State) -> Iterator[Block]:
    if not is_truss(task.structure):
        drawing = free_body_figure(state.response, style=unit_style(task))
        yield figure(drawing, "The unit load and its reactions.")
    if is_truss(task.structure) or _bends(state):
        yield forces_figure(task, state)


def _bends(state: State) -> bool:
    response = state.response
    extremes = (
        pair for name in response.structure.members for pair in response.moment_extremes(name)
    )
    return any(state.clear(moment, is_moment=True) for _, moment in extremes)


def work_line(table: Tabulation, line: Equation, real: int, virtual: int) -> Equation:
    return without_dust(table.line(line, real, virtual))


def share_blocks(line: Equation, shares: Mapping[str, float]) -> Iterator[Block]:
    """Each member's share of the sum on this line, in the unit of the boxes that ask for them."""
    factor, unit = line.converted or (1.0, line.unit)
    least = 1e-9 * max(map(abs, shares.values()), default=0.0)
    rows = [(member_text(name), factor * x) for name, x in shares.items() if abs(x) > least]
    if len(rows) > 1:
        label = rf"{line.over}\,{line.left}" if line.over else line.left
        yield Table(("Member", f"Its share of ${label}$ ({unit_text(unit)})"), rows)


def table_blocks(table: Tabulation, first: bool) -> Iterator[Block]:
    """The rigidities are worked out only the first time."""
    known = [] if first else list(rigidity_blocks(table.task))
    return (block for block in table.blocks() if block not in known)

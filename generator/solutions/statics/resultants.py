"""Spread loads, each replaced by its resultant."""

from collections.abc import Iterable, Iterator

from generator.document import Block, Paragraph, Table
from generator.document.terms import Term, num
from generator.solutions.statics.balances import place_of
from generator.solutions.task import Task
from generator.wording import length_text
from solvers.determinate.actions import TINY, Action, Resultant
from solvers.model import NodeLoad, PointLoad, Structure
from solvers.quantities.numbers import format_number, format_quantity, number_latex
from solvers.quantities.units import unit_text


def size_term(action: Action) -> Term:
    """A spread load's is its area."""
    block = action.resultant
    if block is None or block.shape == "curved":
        return num(abs(action.size))
    area = num(block.intensity) * block.extent
    return area / 2 if block.shape == "triangle" else area


def _way(action: Action) -> str:
    if action.direction is None:
        return "a counter-clockwise couple"
    x, y = action.direction
    pairs = ((y, ("up", "down")), (x, ("right", "left")))
    return " and ".join(words[part < 0] for part, words in pairs if abs(part) > TINY)


def _size(action: Action, block: Resultant) -> str:
    if block.shape == "curved":
        return f"{format_number(action.size)}, by integration"
    area: Term = num(block.intensity) * block.extent
    half = r"\frac{1}{2} \times " if block.shape == "triangle" else ""
    return f"${half}{area.latex()} = {number_latex(action.size)}$"


def _where(action: Action, block: Resultant, structure: Structure) -> str:
    """On a slope, by the distance that is its lever arm."""
    member = structure.members[block.member]
    if block.shape == "curved":
        return place_of(action.point, structure)
    distance, way = block.at, "horizontally " * member.axis.curved
    slopes = not member.axis.curved and min(map(abs, member.axis.direction)) > TINY
    if slopes and action.direction and min(map(abs, action.direction)) <= TINY:
        is_upright = abs(action.direction[0]) <= TINY
        distance *= abs(member.axis.direction[not is_upright])
        way = "horizontally " if is_upright else "vertically "
    return f"{length_text(distance, structure)} {way}from {member.first}"


def resultant_blocks(task: Task, actions: Iterable[Action], lead: str) -> Iterator[Block]:
    structure, rows = task.structure, []
    for action in dict.fromkeys(actions):
        if block := action.resultant:
            where = _where(action, block, structure)
            shape = {"rectangle": "uniform", "triangle": "triangular"}.get(block.shape, "curved")
            rows.append((f"{shape}, on {block.member}", _size(action, block), _way(action), where))
    if rows:
        yield Paragraph(lead)
        yield Table(("Load", f"Resultant ({unit_text(task.force_unit)})", "Acts", "At"), rows)


def inclined_force_blocks(task: Task, structure: Structure) -> Iterator[Block]:
    """Figures show an inclined force whole, and the equations take it by its components."""
    sentences = []
    for load in structure.loads:
        if isinstance(load, NodeLoad | PointLoad) and load.fx and load.fy:
            place = f"at {load.node}" if isinstance(load, NodeLoad) else f"on {load.member}"
            across, up = (
                format_quantity(abs(part), task.force_unit) for part in (load.fx, load.fy)
            )
            sentences.append(
                f"The force {place} has components of {across} to the "
                f"{'right' if load.fx > 0 else 'left'} and {up} {'up' if load.fy > 0 else 'down'}."
            )
    if sentences:
        yield Paragraph(" ".join(sentences))

"""A displacement that its support settles: nothing, a given movement, or a spring's give."""

from collections.abc import Iterator
from typing import Literal

from generator.document import Block, Heading, Paragraph
from generator.document.terms import Term, given, num, total
from generator.solutions.state import State
from generator.solutions.task import Task
from solvers.asks import Ask, Displacement, Reaction
from solvers.model import FIXED, FREE, Settlement, Structure
from solvers.response import Response

_REACTIONS: tuple[Literal["Rx", "Ry", "Rm"], ...] = ("Rx", "Ry", "Rm")


def support_stiffness(ask: Ask, structure: Structure) -> float:
    """Of the support that acts along this displacement; FREE where none does."""
    if not isinstance(ask, Displacement) or ask.at is not None:
        return FREE
    support = structure.supports.get(ask.place)
    if support is None:
        return FREE
    if support.angle and ask.kind != "rz":
        return FIXED if support.stiffness[:2] == (FIXED, FIXED) else FREE
    return support.stiffness[ask.component]


def support_movement_blocks(task: Task, response: Response, ask: Displacement) -> Iterator[Block]:
    node, stiffness = ask.place, support_stiffness(ask, task.structure)
    moves = (q for q in task.structure.loads if isinstance(q, Settlement) and q.node == node)
    moved = sum((q.x, q.y, q.rz)[ask.component] for q in moves)
    sense = task.sense(ask)
    terms: list[Term] = [given(sense * moved)] * bool(moved)
    formula = ""
    yield Heading(task.title(ask))
    if stiffness == FIXED:
        yield Paragraph(
            f"It is the given movement of the support at {node}."
            if moved
            else f"The support at {node} allows none."
        )
    else:
        reaction = Reaction(_REACTIONS[ask.component], node)
        force = State.real(response).clear(response.value(reaction), ask.kind == "rz")
        base = r", and its base moves by $\delta$" * bool(moved)
        yield Paragraph(f"The spring at {node} gives way against its own reaction{base}.")
        sign = "-" if sense > 0 else "+" * bool(moved)
        formula = r"\delta " * bool(moved) + rf"{sign}\frac{{{task.symbol(reaction)}}}{{k}}"
        give = num(force) / task.stiffness(stiffness)
        terms.append(-give if sense > 0 else give)
    yield task.finding_as_asked(ask, total(terms), formula)

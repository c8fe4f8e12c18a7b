"""The worked solution of a structure file."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Document, Heading, Paragraph
from generator.figures import Style, givens_sentence, problem_figure, unshown_givens
from generator.solutions.chain import Chain
from generator.solutions.task import Task, figure, said_once
from generator.variant import Conventions
from generator.wording import describe, is_straight_beam
from solvers.analysis import default_asks
from solvers.ask_reading import read_ask
from solvers.asks import Ask, CompatibilityTerm, InfluenceOrdinate
from solvers.methods import is_approximate
from solvers.model import Structure
from solvers.statics import choose_redundants, degree

_MOST_LISTED = 20


def solve_structure(
    structure: Structure,
    method: str | None = None,
    style: Style | None = None,
    conventions: Conventions | None = None,
    title: str = "Worked solution",
) -> Document:
    """`method` is None for the one that suits the structure and what is asked of it."""
    texts = structure.asks or default_asks(structure)
    asks = tuple(dict.fromkeys(read_ask(text, structure) for text in texts))
    if not structure.redundants and any(isinstance(ask, CompatibilityTerm) for ask in asks):
        structure = replace(structure, redundants=choose_redundants(structure))
    task = Task(structure, asks, conventions or Conventions(), style or Style())
    chain = Chain(task, method)
    working = (*_problem(task, chain.method), *said_once(chain.blocks), *chain.diagrams())
    return Document(title, (*working, Heading("Answers"), *_answers(task, chain)))


def _answers(task: Task, chain: Chain) -> Iterator[Block]:
    """An answer is named in words where its symbol alone would not say which it is."""
    asks = {_wanted(ask, task): ask for ask in task.asks}.values()
    symbols = Counter(map(task.symbol, asks))
    lines = {ask.effect for ask in asks if isinstance(ask, InfluenceOrdinate)}
    for ask in asks:
        if symbols[task.symbol(ask)] > 1 or (isinstance(ask, InfluenceOrdinate) and len(lines) > 1):
            yield Paragraph(f"{task.title(ask)}:")
        yield task.finding(ask, value=chain.value(ask))


def _axial_strain_counts(task: Task, method: str) -> bool:
    structure = task.structure
    is_beam = is_straight_beam(structure) and all(
        member.kind == "beam" for member in structure.members.values()
    )
    deforms = degree(structure) or task.displacements
    return bool(deforms) and not is_beam and not is_approximate(method)


def _problem(task: Task, method: str) -> Iterator[Block]:
    structure = task.structure
    yield figure(problem_figure(structure, task.style))
    notes = [givens_sentence(unshown_givens(structure, task.style))]
    if _axial_strain_counts(task, method) and any(
        member.A is None and member.bending_flexibility for member in structure.members.values()
    ):
        stretching = any(m.A and m.kind == "beam" for m in structure.members.values())
        where = "beams given no area" if stretching else "members that bend"
        notes.append(f"Axial strain is neglected in {where}.")
    if len(task.asks) <= _MOST_LISTED:
        wanted = dict.fromkeys(f"- {_wanted(ask, task)}" for ask in task.asks)
        notes.append("Find:\n\n" + "\n".join(wanted))
    if any(notes):
        yield Paragraph(" ".join(filter(None, notes)))


def _wanted(ask: Ask, task: Task) -> str:
    words = describe(ask, task.structure, task.style.marks)
    return f"${words.symbol}$, {words.phrase}"

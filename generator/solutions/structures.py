"""The worked solution of a structure file."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Document, Heading, Paragraph
from generator.figures import Style, givens_sentence, problem_figure, unshown_givens
from generator.solutions.chain import Chain
from generator.solutions.task import Task, figure
from generator.variant import Conventions
from generator.wording import describe
from solvers.analysis import default_asks
from solvers.ask_reading import read_ask
from solvers.asks import Ask, CompatibilityTerm
from solvers.model import Structure
from solvers.statics import choose_redundants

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
    answers = [task.finding(ask, value=chain.value(ask)) for ask in asks]
    blocks = (*_problem(task), *chain.blocks, *chain.diagrams(), Heading("Answers"), *answers)
    return Document(title, blocks)


def _problem(task: Task) -> Iterator[Block]:
    structure = task.structure
    yield figure(problem_figure(structure, task.style))
    notes = [givens_sentence(unshown_givens(structure, task.style))]
    if any(
        member.A is None and member.bending_flexibility for member in structure.members.values()
    ):
        stretching = any(m.A and m.kind == "beam" for m in structure.members.values())
        where = "beams given no area" if stretching else "members that bend"
        notes.append(f"Axial strain is neglected in {where}.")
    if len(task.asks) <= _MOST_LISTED:
        notes.append("Find:\n\n" + "\n".join(f"- {_wanted(ask, task)}" for ask in task.asks))
    yield Paragraph(" ".join(filter(None, notes)))


def _wanted(ask: Ask, task: Task) -> str:
    words = describe(ask, task.structure, task.style.marks)
    return f"${words.symbol}$, {words.phrase}"

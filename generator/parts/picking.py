"""A part that is answered by picking one option, or several."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Option, Part


@dataclass(frozen=True)
class Question:
    id: str
    prompt: str
    options: Sequence[Option]
    route: str = ""
    several: bool = False


def add_question(
    sheet: Sheet, question: Question, name: str, prompt: str | None, points: float | None
) -> None:
    """`prompt` and `points` are the author's, where given."""
    right = [option.value for option in question.options if option.correct]
    if not right or (len(right) > 1 and not question.several):
        raise Redraw(f"{name} has {'more than one' if right else 'no'} right option")
    if len(right) == len(question.options):
        raise Redraw(f"every option of {name} is right, so ticking them all would pay")
    part = Part(
        name,
        "choices" if question.several else "choice",
        prompt or question.prompt,
        points or (2.0 if question.several else 1.0),
        ", ".join(right),
        options=tuple(question.options),
    )
    sheet.add(part, question.route)

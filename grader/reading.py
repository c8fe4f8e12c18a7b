"""How one box was read."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from generator.variant import Part
from grader.results import PartResult, Verdict

Answer = TypeVar("Answer", covariant=True)


@dataclass(frozen=True)
class Reading(Generic[Answer]):
    answer: Answer
    text: str  # reads the same when pasted back

    def result(
        self,
        part: Part,
        verdict: Verdict,
        share: float,
        message: str = "",
        mistake: str | None = None,
    ) -> PartResult:
        return PartResult(verdict, share * part.points, part.points, self.text, message, mistake)

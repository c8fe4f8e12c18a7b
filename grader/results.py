"""What marking is told, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Verdict = Literal["correct", "wrong", "invalid", "follow-through", "partial", "blank"]


@dataclass(frozen=True)
class Rules:
    """The instructor's settings. Shares run from 0 to 1."""

    tolerance: float = 0.01
    follow_through_share: float = 1.0
    slip_share: float = 0.0  # for an answer that is right but for its sign or unit


@dataclass(frozen=True)
class PartResult:
    verdict: Verdict
    score: float
    points: float
    read_as: str = ""  # plain text that reads the same when pasted back
    message: str = ""  # plain text; never gives the key
    mistake: str | None = None  # the id of a diagnosed mistake


@dataclass(frozen=True)
class Result:
    parts: Mapping[str, PartResult]
    score: float
    points: float

    @property
    def marked(self) -> bool:
        """A submission with an unreadable box is not marked, and costs no attempt."""
        return all(part.verdict != "invalid" for part in self.parts.values())

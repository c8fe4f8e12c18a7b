"""What marking is told, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from solvers.quantities.errors import InputError

Verdict = Literal["correct", "wrong", "invalid", "follow-through", "partial", "blank"]


@dataclass(frozen=True)
class Rules:
    """The instructor's settings. Shares run from 0 to 1."""

    tolerance: float = 0.01
    follow_through_share: float = 1.0
    slip_share: float = 0.0  # for an answer that is right but for its sign or unit

    def __post_init__(self) -> None:
        for name, share in vars(self).items():
            if not isinstance(share, int | float) or not 0 <= share <= 1:
                raise InputError(f"{name} must be a number from 0 to 1: 0.01 is 1%.")


@dataclass(frozen=True)
class PartResult:
    verdict: Verdict
    score: float
    points: float
    read_as: str = ""  # plain text that reads the same when pasted back
    message: str = ""  # prose, in which $...$ is LaTeX unless invalid; never gives the key
    mistake: str | None = None  # the id of a diagnosed mistake

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "PartResult":
        return cls(**data)


@dataclass(frozen=True)
class Result:
    parts: Mapping[str, PartResult]
    score: float
    points: float

    @property
    def marked(self) -> bool:
        """A submission with an unreadable box is not marked, and costs no attempt."""
        return all(part.verdict != "invalid" for part in self.parts.values())

    def to_dict(self) -> dict[str, Any]:
        parts = {name: part.to_dict() for name, part in self.parts.items()}
        return {"parts": parts, "score": self.score, "points": self.points}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Result":
        parts = {name: PartResult.from_dict(part) for name, part in data["parts"].items()}
        return cls(parts, data["score"], data["points"])

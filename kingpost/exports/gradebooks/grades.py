"""What goes into a gradebook file, and what comes out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from kingpost.rosters import Student

Score = float | Literal["excused"] | None  # None: nothing submitted


@dataclass(frozen=True)
class Item:
    title: str
    points: float


@dataclass(frozen=True)
class Scores:
    student: Student
    scores: Sequence[Score]  # one for each item


@dataclass(frozen=True)
class Grades:
    items: Sequence[Item]
    rows: Sequence[Scores]
    provisional: bool = False  # a student with no scores may have work that is still to be marked

    def with_zeros(self) -> "Grades":
        """With 0 for all work that was not submitted."""
        rows = [replace(row, scores=[score or 0.0 for score in row.scores]) for row in self.rows]
        return replace(self, rows=rows)

    def holds(self, score: Score) -> bool:
        return any(score in row.scores for row in self.rows)

    def distinct_titles(self) -> list[str]:
        """An LMS would put two columns of one title into one item."""
        titles: list[str] = []
        for item in self.items:
            title, count = " ".join(item.title.split()), 1
            while (numbered := f"{title} - {count}" if count > 1 else title) in titles:
                count += 1
            titles.append(numbered)
        return titles


@dataclass(frozen=True)
class GradeFile:
    data: bytes
    suffix: str
    unmatched: Sequence[tuple[Student, str]] = ()  # whose scores are not in the file, and why
    notes: Sequence[str] = ()
    steps: str = ""  # how to import it

    def report(self) -> list[str]:
        missing = [f"Not in the file: {student.label}. {why}" for student, why in self.unmatched]
        return [*missing, *self.notes, *filter(None, [self.steps])]


def rounded(points: float) -> float:
    """To the two decimals that the pages show."""
    value = round(float(points), 2)
    return int(value) if value.is_integer() else value


def score_text(score: Score, decimal: str = ".", excused: str = "") -> str:
    if score is None or isinstance(score, str):
        return excused if score else ""
    return str(rounded(score)).replace(".", decimal)

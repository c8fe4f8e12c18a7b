"""What is exported: an assignment as plain data, from a file or from a course."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.template import Template, parse_template
from generator.variant import Conventions, UnitSystem
from grader.results import Rules
from kingpost.rosters import Student

# Told what is being done, how many are done, and of how many.
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Problem:
    id: str
    title: str
    source: str  # the template's text
    points: float
    rules: Rules

    @property
    def template(self) -> Template:
        return parse_template(self.source, self.id)


@dataclass(frozen=True)
class Assignment:
    title: str
    problems: tuple[Problem, ...]
    units: UnitSystem = "si"
    conventions: Conventions = Conventions()  # noqa: RUF009
    instructions: str = ""  # plain text
    seed: int | None = None  # without one, an export takes a private one

    @property
    def points(self) -> float:
        return sum(problem.points for problem in self.problems)


@dataclass(frozen=True)
class Order:
    """One export. It has either a number of variants or, on paper, students."""

    assignment: Assignment
    format: str
    variants: int = 0
    students: tuple[Student, ...] = ()  # where two draw alike, the earlier keeps the draw
    alphabetical: bool = False  # prints them by surname, rather than in this order
    withheld: frozenset[str] = frozenset()  # fingerprints of variants that must not be in it

    @property
    def count(self) -> int:
        return len(self.students) or self.variants


@dataclass(frozen=True)
class Report:
    summary: str
    warnings: tuple[str, ...]
    changes: tuple[str, ...]  # what was changed or left out, since the format cannot mark it
    steps: tuple[str, ...]  # what to do with the file
    fingerprints: frozenset[str]


def points_text(points: float) -> str:
    return f"{round(points, 2):g} point{'' if round(points, 2) == 1 else 's'}"

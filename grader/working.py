"""The student's working so far: the earlier answers from which later ones may follow."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from generator.variant import Relation
from grader.results import Rules
from solvers.quantities.tree import Expression


@dataclass(frozen=True)
class Step:
    """An earlier answer."""

    typed: float | Expression
    correct: bool
    reversed: bool = False  # right but for its sign
    stretch: tuple[float, float] | None = None  # of x, for an expression along a member


@dataclass(frozen=True)
class Charge:
    """A named mistake that has cost marks."""

    mistake: str
    typed: float
    key: float
    unit: str


@dataclass(frozen=True)
class Working:
    rules: Rules
    wrong_tries: Mapping[str, int] = field(default_factory=dict)
    steps: dict[str, Step] = field(default_factory=dict)  # sound enough to build on
    set_aside: dict[str, Step] = field(default_factory=dict)  # wrongly zero, or absurd
    charges: list[Charge] = field(default_factory=list)
    # The parts that show the stated sign convention, and those that show its reverse, each with
    # the share that it earns if the reversal has been paid for already.
    upright: set[str] = field(default_factory=set)
    reversed: dict[str, float] = field(default_factory=dict)

    def usable(self, relations: Iterable[Relation]) -> list[Relation]:
        return [each for each in relations if all(use in self.steps for use in each.uses)]

    def trial(self) -> "Working":
        """A copy, in which one reading of an answer can be tried and thrown away."""
        return replace(
            self,
            steps=dict(self.steps),
            charges=list(self.charges),
            set_aside={},
            upright=set(),
            reversed={},
        )

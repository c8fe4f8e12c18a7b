"""Follow-through for a number: what the student's own earlier answers lead to."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from generator.variant import Relation
from grader.relations import follow
from grader.sampling import value_at
from grader.targets import Target
from grader.working import Step, Working
from solvers.quadrature import GAUSS_THREE
from solvers.quantities.numbers import round_figures

# Hidden figures can widen the tolerance to at most this many times itself.
_WIDEST = 3


@dataclass(frozen=True)
class Route:
    """One relation, worked out from the student's answers."""

    relation: Relation
    answers: Mapping[str, float]
    value: float
    has_slip: bool

    def leads_to(self, value: float, target: Target) -> bool:
        miss, allowance = abs(value - self.value), target.allowance(self.value)
        if miss <= allowance:
            return True
        return self.has_slip and miss <= _WIDEST * allowance and miss <= allowance + self._play()

    def _play(self) -> float:
        """How far the value can move if the student carried more figures than they typed."""
        moved = (
            follow(self.relation, {**self.answers, name: answer + _half_last_place(answer)})
            for name, answer in self.answers.items()
        )
        return sum(abs(value - self.value) for value in moved if value is not None)

    def rounded_to(self, figures: int) -> float | None:
        rounded = {name: round_figures(answer, figures) for name, answer in self.answers.items()}
        return follow(self.relation, rounded)


def _half_last_place(answer: float) -> float:
    if not answer:
        return 0.0
    figures = next((n for n in range(3, 8) if round_figures(answer, n) == answer), 8)
    return 0.5 * math.pow(10, math.floor(math.log10(abs(answer))) + 1 - figures)


def _follow(
    relation: Relation, answers: Mapping[str, float], steps: Mapping[str, Step]
) -> float | None:
    """A number that follows from an expression in x is the relation's mean along its stretch."""
    for name, step in steps.items():
        if step.stretch and not isinstance(step.typed, float):
            (low, high), mean = step.stretch, 0.0
            for share, weight in GAUSS_THREE:
                point = {"x": low + share * (high - low)}
                own = value_at(step.typed, point)
                value = None if own is None else follow(relation, {**answers, **point, name: own})
                if value is None:
                    return None
                mean += weight * value
            return mean
    return follow(relation, answers)


def routes_to(target: Target, working: Working) -> Iterator[Route]:
    for relation in working.usable(target.relations):
        steps = {use: working.steps[use] for use in relation.uses}
        typed = {use: step.typed for use, step in steps.items() if isinstance(step.typed, float)}
        # An answer typed with the wrong sign may have been used with the right one.
        meant = {use: -value if steps[use].reversed else value for use, value in typed.items()}
        has_slip = not all(step.correct for step in steps.values())
        for answers in [typed] if meant == typed else [typed, meant]:
            value = _follow(relation, answers, steps)
            if value is not None:
                yield Route(relation, answers, value, has_slip)

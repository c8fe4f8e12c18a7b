"""Lines of working whose printed numbers give their printed result."""

import math
from dataclasses import dataclass
from functools import cached_property

from generator.document.terms import ALL_FIGURES, NOISE, Number, Reading, Term, num
from solvers.asks import Ask
from solvers.quantities.numbers import number_latex, quantity_latex, round_figures

FIGURES = 4
ROUNDING = 5e-4  # the most that rounding to four figures changes a number
_CANCELLED = 1e-7  # of its largest term: no printed figures could give a smaller result


def reproduces(found: float, result: float, size: float) -> bool:
    """Whether a reader who gets `found` would take the printed `result` for the same number."""
    if not result:
        return abs(found) <= ROUNDING * size
    printed = round_figures(result, FIGURES)
    last_place = 10.0 ** (math.floor(math.log10(abs(printed))) - FIGURES + 1)
    return abs(found - printed) <= max(last_place, ROUNDING * abs(printed) / 2)


@dataclass(frozen=True)
class Equation:
    """left = formula = the numbers put in = the result, with its unit and sense.

    Without a `term` it states `value`. With both, the test of a solution checks that they agree.
    """

    left: str  # LaTeX
    term: Term | None = None
    unit: str = ""
    formula: str = ""  # LaTeX, in symbols
    value: float | None = None
    sense: str = ""  # the way that the result really acts: "up", "compression"
    over: str = ""  # LaTeX of a stiffness left as a symbol, which divides the result: "EI"
    converted: tuple[float, str] | None = None  # a factor and a unit: (1000, "mm")
    ask: Ask | None = None  # what this line finds, in the structure's own units and signs
    simplified: Term | None = None  # a further step, such as the value of each integral
    sign: float = 1.0  # -1 where the line counts `ask` the other way, as the question does

    @cached_property
    def result(self) -> float:
        if self.term is None:
            return self.value or 0.0
        value = self.term.value if self.value is None else self.value
        return 0.0 if abs(value) <= _CANCELLED * self.term.size() else float(value)

    @cached_property
    def figures(self) -> int:
        """The fewest figures, from four, with which the printed numbers give the result."""
        return next((n for n in range(FIGURES, ALL_FIGURES) if self.holds(n)), FIGURES)

    def holds(self, figures: int) -> bool:
        terms = filter(None, (self.term, self.simplified))
        return all(reproduces(t.evaluate(Reading(figures)), self.result, t.size()) for t in terms)

    @property
    def steps(self) -> tuple[str, ...]:
        """The LaTeX of each side of the equals signs."""
        result = quantity_latex(abs(self.result) if self.over else self.result, self.unit)
        if self.over:
            sign = "-" if self.result < 0 else ""
            result = rf"{sign}\frac{{{result}}}{{{self.over}}}" if self.result else "0"
        numbers = map(self._numbers, (self.term, self.simplified))
        steps = [self.left, self.formula, *numbers, result if self.result else "0"]
        if self.converted and self.result and self.converted[1] != self.unit:
            steps.append(quantity_latex(self.result * self.converted[0], self.converted[1]))
        if self.sense and self.result:
            words = self.sense if self.result > 0 else f"that is, {self.sense}"
            steps[-1] += rf"\quad\text{{({words})}}"
        return tuple(dict.fromkeys(filter(None, steps)))

    def _numbers(self, term: Term | None) -> str:
        if term is None or isinstance(term, Number):
            return ""
        numbers, bare = term.latex(self.figures), number_latex(abs(self.result))
        repeats = (bare, rf"\frac{{{bare}}}{{{self.over}}}")
        return "" if numbers.removeprefix("-") in repeats else numbers


@dataclass(frozen=True)
class Balance:
    """An equation in unknowns, such as ΣM = 0 or compatibility.

    Each unknown is a `Symbol` that carries its solved value, so that the line can be checked.
    """

    left: Term
    right: Term | float = 0
    label: str = ""  # LaTeX printed first, such as \sum M_A = 0
    least_figures: int = FIGURES  # more, where it is one of a set that magnifies rounding

    @cached_property
    def figures(self) -> int:
        return next((n for n in range(self.least_figures, ALL_FIGURES) if self.holds(n)), FIGURES)

    def holds(self, figures: int) -> bool:
        difference = self.left - self.right
        gap = abs(difference.evaluate(Reading(figures)))
        return gap <= max(ROUNDING * difference.size(), NOISE * NOISE)

    @property
    def steps(self) -> tuple[str, ...]:
        label = rf"{self.label}:\quad " if self.label else ""
        return label + self.left.latex(self.figures), num(self.right).latex(self.figures)
